package io.surd.app.internal.web;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.ServiceUnavailableResponse;
import io.surd.app.internal.picture.Axis.Scale;
import io.surd.app.internal.picture.KeyPictures;
import io.surd.app.internal.picture.Pictures;
import io.surd.app.internal.picture.ViewJson;
import io.surd.app.internal.picture.Views.Feed;
import io.surd.app.internal.picture.Views.KeyView;
import io.surd.app.internal.picture.Views.Summary;
import io.surd.app.internal.picture.WindowPicture;
import io.surd.app.internal.view.Board;
import io.surd.app.internal.view.Incident;
import io.surd.app.internal.view.KeySnapshot;
import io.surd.app.internal.view.Page;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes under /ui. They serve the page alone, and may change with it. */
final class PageRoutes {
  private static final String FULL =
      "There are more keys than dashboard-keys allows. Of the others, only those that fire are"
          + " listed.";

  /** Revisions count from zero in every process, and a page may outlive one or talk to several. */
  private final String process = UUID.randomUUID().toString().substring(0, 8);

  private final Board board;
  private final TopicArchive archive;
  private final Supplier<Feed> feed;
  private final Pictures pictures;
  private volatile String label = "";

  PageRoutes(Board board, TopicArchive archive, Supplier<Feed> feed) {
    this.board = board;
    this.archive = archive;
    this.feed = feed;
    this.pictures = new Pictures(board, archive);
  }

  void label(String text) {
    label = text;
  }

  Map<String, Handler> routes() {
    return Map.of(
        "/ui/summary", this::summary,
        "/ui/keys", this::keys,
        "/ui/alerts", this::alerts,
        "/ui/key", this::key,
        "/ui/window", this::window);
  }

  private void summary(Context request) {
    Board.Totals totals = board.totals();
    String revision = process + "-" + totals.revision() + "-" + archive.shortfalls();
    String omitted = totals.full() ? FULL : "";
    answer(
        request,
        new Summary(label, feed.get(), totals.counts(), totals.firingAlerts(), omitted, revision));
  }

  private void keys(Context request) {
    Query query = new Query(request);
    Page<KeySnapshot> keys =
        board.keys(query.search(), query.states(), query.order(), query.paging());
    answer(request, keys.with(pictures.rows(keys.items())));
  }

  private void alerts(Context request) {
    Query query = new Query(request);
    Page<Incident> incidents = board.incidents(query.incidents(), query.paging());
    answer(request, incidents.with(pictures.alertRows(incidents.items())));
  }

  /** The page asks every second, and most keys change once a minute, hence the entity tag. */
  private void key(Context request) {
    Query query = new Query(request);
    Optional<KeySnapshot> key = board.key(query.key());
    if (key.isEmpty()) {
      answer(request, null);
      return;
    }
    String revision = process + "-" + key.get().revision();
    String tag = "W/\"" + revision + "\"";
    request.header(Header.CACHE_CONTROL, "private, no-cache");
    if (tag.equals(request.header(Header.IF_NONE_MATCH))) {
      request.status(HttpStatus.NOT_MODIFIED);
      return;
    }
    KeyPictures ofKey = pictures.of(key.get());
    KeyView view = ofKey.overTime(scale(query).orElse(null), revision);
    if (ofKey.isComplete()) {
      request.header(Header.ETAG, tag);
    }
    answer(request, view);
  }

  private void window(Context request) {
    Query query = new Query(request);
    Scale scale = scale(query).orElse(Scale.LINEAR);
    Optional<KeyPictures> key = board.key(query.key()).map(pictures::of);
    Optional<WindowPicture> window = key.flatMap(ofKey -> chosen(query, ofKey));
    if (window.isEmpty() && key.isPresent() && !key.get().isComplete()) {
      throw new ServiceUnavailableResponse("Kafka did not give the window in time");
    }
    answer(request, window.map(picture -> picture.view(scale, true)).orElse(null));
  }

  private static Optional<WindowPicture> chosen(Query query, KeyPictures key) {
    Optional<String> alert = query.text("alert");
    if (alert.isPresent()) {
      return key.alert(alert.get());
    }
    return query
        .text("window")
        .map(key::window)
        .orElseGet(() -> key.latest(query.text("latest").orElse("")));
  }

  private static Optional<Scale> scale(Query query) {
    return query.choice(
        "scale", List.of(Scale.values()), scale -> scale.name().toLowerCase(Locale.ROOT));
  }

  private static void answer(Context request, @Nullable Object view) {
    Answers.json(request, ViewJson.FOR_PAGE.write(view));
  }
}
