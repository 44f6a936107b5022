package io.surd.app.internal.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.app.internal.command.fit.FitText;
import io.surd.app.internal.command.fit.KeyFit;
import io.surd.app.internal.command.fit.ValuesByKey;
import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.file.FileInput;
import io.surd.app.internal.file.column.TimeUse;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.Progress;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.FitOptions;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.schemas.internal.model.ModelRecords;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.rules.FitSettings;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code surd fit}. */
@Command(name = "fit", description = "Fit one model per key to all the values of a file.")
final class FitCommand extends Subcommand {

  @Parameters(arity = "1..*", paramLabel = "FILE", description = FileOptions.FILES_HELP)
  private List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "Print one JSON object per model.")
  private boolean json;

  @Option(
      names = "--at",
      paramLabel = "FILE",
      description = "Also give the density and the cdf at these numbers, one per line.")
  private @Nullable String at;

  @Option(names = "--stats", description = "Also give the time of each fit.")
  private boolean stats;

  @Option(names = "--merit", description = "Also give the paper's figure of merit; --paper does.")
  private boolean merit;

  @Mixin private ReportOption report = new ReportOption();
  @Mixin private FileOptions fileOptions = new FileOptions();
  @Mixin private SettingOptions settingOptions = new SettingOptions(FitSettings.ALL);

  @Override
  public void run() {
    Settings settings = settingOptions.resolve();
    FitOptions options = FitSettings.options(settings);
    boolean judged = merit || settings.get(FitSettings.PAPER);
    report.open(files);
    FileInput input = fileOptions.open(terminal(), files, TimeUse.NONE, false);
    double[] points = points();
    ValuesByKey samples = new ValuesByKey(Runtime.getRuntime().maxMemory());
    Progress reading = Progress.show(terminal(), () -> input.progress("reading"));
    try (reading) {
      input.readInto(samples);
    }
    List<String> keys = samples.keys();
    FitText text = new FitText(terminal().outIsTerminal(), keys.size(), stats, judged, points);
    AtomicInteger done = new AtomicInteger();
    Progress fitting =
        Progress.show(
            terminal(),
            () -> "fitting: key " + (done.get() + 1) + " of " + Numbers.count(keys.size()));
    try (fitting) {
      for (String key : keys) {
        double[] sorted = samples.take(key);
        KeyFit fitted = KeyFit.of(key, sorted, options, stats, judged);
        Model model = ModelRecords.of(key, fitted.fit());
        ModelRecords.observe(model, Arrays.stream(sorted).filter(Double::isFinite).toArray());
        model.setLabels(new Key(key).labels());
        report.emit(Output.MODELS, key, model);
        noteOutOfBounds(fitted);
        if (json) {
          terminal().print(json(fitted, model, points));
        } else {
          text.add(fitted, model);
        }
        done.incrementAndGet();
      }
    }
    if (!json) {
      text.lines().forEach(terminal()::print);
    }
    report.write(terminal(), "Fit", files, false);
  }

  private double[] points() {
    if (at == null) {
      return new double[0];
    }
    if (at.equals("-") && files.contains("-")) {
      throw new UsageException("standard input cannot be both the data and --at");
    }
    DoubleStream.Builder points = DoubleStream.builder();
    fileOptions
        .forList()
        .open(terminal(), List.of(at), TimeUse.NONE, false)
        .readInto(point -> points.add(point.value()));
    return points.build().toArray();
  }

  private void noteOutOfBounds(KeyFit fitted) {
    int count = fitted.fit().outOfBounds();
    if (count > 0) {
      String lie = count == 1 ? " value lies" : " values lie";
      terminal()
          .note(
              fitted.key()
                  + ": "
                  + Numbers.count(count)
                  + lie
                  + " beyond a bound, and counted as on it");
    }
  }

  private static String json(KeyFit fitted, Model model, double[] points) {
    ObjectNode tree = RecordJson.tree(model);
    if (points.length > 0) {
      Density density = fitted.fit().density();
      ObjectNode at = tree.putObject("at");
      fill(at.putArray("x"), points, x -> x);
      fill(at.putArray("pdf"), points, density::density);
      fill(at.putArray("cdf"), points, density::cdf);
    }
    fitted.merit().ifPresent(figure -> tree.put("figureOfMerit", figure));
    fitted.millis().ifPresent(millis -> tree.put("millis", millis));
    return tree.toString();
  }

  private static void fill(ArrayNode array, double[] points, DoubleUnaryOperator function) {
    for (double x : points) {
      double y = function.applyAsDouble(x);
      // JSON has no infinity.
      array.add(Double.isFinite(y) ? Double.valueOf(y) : null);
    }
  }
}
