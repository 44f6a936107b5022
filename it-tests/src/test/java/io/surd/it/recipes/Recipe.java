package io.surd.it.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One section of docs/recipes.md, and the folder in which its commands find their files. */
record Recipe(String section, Path folder) {
  static Recipe titled(String title) throws IOException {
    String section =
        Stream.of(Files.readString(Scratch.ROOT.resolve("docs/recipes.md")).split("(?m)^## "))
            .filter(each -> each.startsWith(title + "\n"))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no recipe is called " + title));
    Recipe recipe = new Recipe(section, Scratch.directory("recipe"));
    Files.writeString(recipe.folder.resolve("rules.yaml"), recipe.block("yaml"));
    return recipe;
  }

  String block(String language) {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)\n```")
            .matcher(section)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).as("blocks of %s", language).hasSize(1);
    return blocks.get(0);
  }

  /** The words after {@code surd}, with the paths of the files in the folder. */
  List<String> command(String name) {
    String line =
        block("sh")
            .lines()
            .filter(each -> each.startsWith("surd " + name + " "))
            .findFirst()
            .orElseThrow(() -> new AssertionError("the recipe has no surd " + name));
    return Stream.of(line.split(" "))
        .skip(1)
        .map(word -> word.matches(".+\\.(jsonl|yaml)") ? folder.resolve(word).toString() : word)
        .toList();
  }

  /** The flags of its {@code surd run}. */
  Map<String, String> runSettings() {
    List<String> run = command("run");
    Map<String, String> settings = new HashMap<>();
    for (int i = 1; i < run.size(); i += 2) {
      settings.put(run.get(i).substring("--".length()), run.get(i + 1));
    }
    return settings;
  }

  void write(String file, List<String> records) throws IOException {
    Files.write(folder.resolve(file), records);
  }
}
