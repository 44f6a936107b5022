package io.surd.app.internal.dashboard.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;

/** Reads the page's files, and the chart library's, from the package. */
public final class PageFiles {
  public static final String ICON = "icon.svg";
  public static final String LIBRARY = "uplot.js";
  public static final String STYLE = "style.css";

  /** How one script names another. */
  public static final Pattern IMPORT = Pattern.compile("from \"\\./([a-z-]+\\.js)\"");

  private static final String FOLDER = "io/surd/app/page/";
  private static final List<String> STYLES =
      List.of(
          "base.css", "frame.css", "overview.css", "list.css", "key.css", "story.css", "chart.css");

  private PageFiles() {}

  /** The markup, with the tags that bring its style and scripts. */
  public static String markup(String head) {
    return own("page.html").replace("<!-- head -->", head);
  }

  public static String icon() {
    return own(ICON);
  }

  /** All style sheets as one. */
  public static String style() {
    StringBuilder style = new StringBuilder(ofLibrary("dist/uPlot.min.css"));
    STYLES.forEach(name -> style.append('\n').append(own(name)));
    return style.toString();
  }

  /** The chart library, under its licence, which must travel with every report. */
  public static String library() {
    return "/*!\n" + ofLibrary("LICENSE") + "*/\n" + ofLibrary("dist/uPlot.iife.min.js");
  }

  /** A script and all that it imports, by name. */
  public static Map<String, String> modules(String entry) {
    Map<String, String> modules = new LinkedHashMap<>();
    collect(entry, modules);
    return modules;
  }

  private static void collect(String name, Map<String, String> modules) {
    if (modules.containsKey(name)) {
      return;
    }
    String script = own(name);
    modules.put(name, script);
    for (Matcher imports = IMPORT.matcher(script); imports.find(); ) {
      collect(imports.group(1), modules);
    }
  }

  /** A text file of the package, by its full name. */
  public static String read(String resource) {
    try {
      return IOUtils.resourceToString(resource, UTF_8, PageFiles.class.getClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String own(String name) {
    return read(FOLDER + name);
  }

  private static String ofLibrary(String path) {
    Properties pom = new Properties();
    try {
      pom.load(new StringReader(read("META-INF/maven/org.webjars.npm/uplot/pom.properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return read("META-INF/resources/webjars/uplot/" + pom.getProperty("version") + "/" + path);
  }
}
