package io.surd.topology.internal.core.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.re2j.Pattern;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SelectorTest {
  private static final List<Key> KEYS =
      Stream.of(
              "wait{queue=\"mail\",site=\"a.b\"}",
              "wait{queue=\"mailbox\"}",
              "wait",
              "wait_max{queue=\"MAIL\",site=\"café\"}",
              "load{site=\"a\\\"b\"}")
          .map(Key::new)
          .toList();

  /** The places of the keys that match, as promtool 2.42 gives them for the same series. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          wait => 012
          wait{} => 012
          wait{queue="mail"} => 0
          wait { queue = 'mail' , } => 0
          wait{queue!="mail"} => 12
          wait{queue=""} => 2
          wait{queue!=""} => 01
          wait{queue=~"mail"} => 0
          wait{queue=~"ail"} => -
          wait{queue=~"mail|x"} => 0
          wait{queue=~"mail|mailbox"} => 01
          wait{queue=~".*"} => 012
          wait{queue=~".+"} => 01
          wait{queue=~"mail|"} => 02
          wait{queue!~"mail"} => 12
          wait{queue=~"m.*",queue!="mailbox"} => 0
          {queue=~"(?i)mail"} => 03
          {__name__=~"wait.*"} => 0123
          {__name__="load"} => 4
          {__name__=~".+",site!~"a.b"} => 123
          {site=~"a\\\\.b"} => 0
          {site=~`a\\.b`} => 0
          {site="a\\"b"} => 4
          {site='a"b'} => 4
          {site="caf\\u00e9"} => 3
          {site="caf\\U000000e9"} => 3
          {site="c\\x61f\\xc3\\xa9"} => 3
          {site="caf\\303\\251"} => 3
          {site=~"\\\\pL+"} => 3
          """)
  void meansWhatItMeansToPrometheus(String text, String places) {
    Selector selector = Selector.parse(text);

    assertThat(
            IntStream.range(0, KEYS.size())
                .filter(i -> selector.matches(KEYS.get(i).name(), KEYS.get(i).labels()))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining()))
        .isEqualTo(places.replace("-", ""));
  }

  @Test
  void namesMayBeAnyText() {
    Map<String, String> labels = Map.of("host.name", "a\nb", "rack no", "7");

    assertThat(Selector.parse("cpu.load-1m{host.name=~'a.b'}").matches("cpu.load-1m", labels))
        .isTrue();
    assertThat(Selector.parse("{'cpu load', 'rack no'='7'}").matches("cpu load", labels)).isTrue();
    assertThat(Selector.parse("{'cpu load', 'rack no'='7'}").matches("cpu", labels)).isFalse();
  }

  @Test
  void canPassOverSomeLabels() {
    Selector selector = Selector.parse("wait{queue='mail',site='a'}");

    assertThat(selector.matchesApartFrom(List.of("site"), "wait", Map.of("queue", "mail")))
        .isTrue();
    assertThat(selector.matchesApartFrom(List.of("site"), "wait", Map.of("site", "a"))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          §§ => a name or '{' at character 1
          {} => matches every key
          a b => the end at character 3
          a{b} => =, !=, =~ or !~ at character 4
          a{b=="c"} => a value in quotes at character 5
          a{b="c" d="e"} => ',' or '}' at character 9
          a{b="c", => a label's name at character 9
          a{b="c} => a closing quote at character 8
          a{b=~"\\d"} => unknown escape \\d
          a{b="\\x+1"} => unknown escape \\x
          a{b="\\U00110000"} => unknown escape \\U
          a{b=~"(c"} => not RE2: missing closing )
          a{b=~"(?=c)"} => not RE2
          a{b=~`(?i)\\x{1c80}`} => (?i) does not go with
          a{b=~`(?i:\\Q\u1c88\\E)`} => (?i) does not go with
          a{b=~`(?si)[b-\u2000]`} => (?i) does not go with
          """)
  void saysWhatIsWrongAndWhere(String text, String problem) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Selector.parse(text))
        .withMessageContaining(problem);
  }

  static Stream<String> patternsThatWouldFillTheHeapOrTheStack() {
    return Stream.of(
        "((a{1000}){1000}){1000}",
        "a{1000}(?i){1000}(?i){1000}",
        "a{1000}\\Q\\E{1000}\\Q\\E{1000}",
        "((a?){1000}){2}",
        "((){1000}){9}",
        "(?:(?:^){1000}){9}",
        "(".repeat(4000) + ")".repeat(4000),
        "\\pL".repeat(2000),
        "(?:a{1000}){15}`,b=~`(?:a{1000}){15}");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("patternsThatWouldFillTheHeapOrTheStack")
  void refusesAPatternThatIsTooLarge(String pattern) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Selector.parse("{a=~`" + pattern + "`}"))
        .withMessageContaining("repeats too much");
  }

  @Test
  void endsOnWhatMakesABacktrackingMatcherHang() {
    Map<String, String> labels = Map.of("a", "a".repeat(500) + "\u1c80");

    for (String pattern : List.of("(a+)+b", "(a|a?)*b", "(a?){200}a{200}", "(?i)a*\u0432")) {
      assertThat(Selector.parse("{a=~`" + pattern + "`}").matches("", labels)).isFalse();
    }
  }

  @Test
  void takesALongListOfValues() {
    String pods =
        IntStream.range(0, 500).mapToObj(i -> i + "-cart-7d9f").collect(Collectors.joining("|"));

    assertThat(Selector.parse("{pod=~'" + pods + "'}").matches("", Map.of("pod", "499-cart-7d9f")))
        .isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Selector.parse("a".repeat(8193)))
        .withMessageContaining("at most 8192");
  }

  @Property(tries = 300, seed = "13")
  void aKeyIsASelectorOfItself(@ForAll String value, @ForAll String other) {
    Selector selector = Selector.parse(Key.spell("wait", List.of("queue"), List.of(value)));

    assertThat(selector.matches("wait", Map.of("queue", value, "site", other))).isTrue();
    assertThat(selector.matches("wait", Map.of("queue", other))).isEqualTo(other.equals(value));
  }

  @Property(tries = 3000, seed = "13")
  void aPatternIsRefusedOrCompilesToLittleMoreThanItsSize(@ForAll("patterns") String pattern) {
    Selector selector;
    try {
      selector = Selector.parse("{a=~`" + pattern + "`}");
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("the pattern ");
      return;
    }
    assertThat(Pattern.compile(pattern).programSize()).isLessThan(2 * selector.patternSize() + 5);
  }

  @Provide
  Arbitrary<String> patterns() {
    String pieces =
        "a a (a) (a|b) ( ) | * ? {30} {0,30} {30,} {0} (?i) \\Q\\E \\Q(\\E [)] []] \\) \\x{41} ^";
    return Arbitraries.of(List.of(pieces.split(" ")))
        .list()
        .ofMaxSize(8)
        .map(chosen -> String.join("", chosen));
  }
}
