package io.surd.topology.internal.decode.series;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrometheusNamesTest {
  @ParameterizedTest
  @CsvSource({
    "service.name,service_name,service_name",
    "2xx,key_2xx,_2xx",
    "_a,key_a,_a",
    "__a,__a,__a",
    "a:b,a_b,a:b",
    "a-/b.,a__b_,a_b"
  })
  void labelsAndMetricsHaveTheirOwnRules(String sent, String label, String metric) {
    assertThat(PrometheusNames.label(sent)).isEqualTo(label);
    assertThat(PrometheusNames.metric(sent)).isEqualTo(metric);
  }

  /** So key-fields may use either spelling. */
  @Property(tries = 300, seed = "1")
  void aLabelNameIsValidAndStaysAsItIs(@ForAll @NotEmpty String sent) {
    String label = PrometheusNames.label(sent);
    assertThat(label).matches("[a-zA-Z_][a-zA-Z0-9_]*").isEqualTo(PrometheusNames.label(label));
  }

  @ParameterizedTest
  @CsvSource({"surd_keys,true", "job:surd_keys:sum,true", "absurd_keys,false", "surd,false"})
  void surdKnowsItsOwnSeries(String metric, boolean own) {
    assertThat(PrometheusNames.isOwn(metric)).isEqualTo(own);
  }
}
