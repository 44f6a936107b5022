package io.surd.it.dashboard;

import io.surd.app.internal.dashboard.http.WebServer;
import io.surd.app.internal.dashboard.http.WebSettings;
import io.surd.it.harness.Ports;
import io.surd.it.harness.TestBroker;
import io.surd.topology.SurdTopology;
import io.surd.topology.internal.settings.Settings;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** A dashboard and a broker of its own, without keys. Either can go away and come back. */
final class PassingSite implements AutoCloseable {
  private final TestBroker kafka = TestBroker.start(Ports.free(), Map.of());
  private final Map<String, String> settings =
      Map.of("bootstrap-server", kafka.address(), "output-format", "json", "partitions", "1");
  private final String port = String.valueOf(Ports.free());
  private WebServer server;

  PassingSite() {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka.address()))) {
      SurdTopology.createTopics(admin, settings);
    }
    startSurd();
  }

  String address() {
    return server.url();
  }

  String broker() {
    return kafka.address();
  }

  void startSurd() {
    server =
        WebServer.start(Settings.of(settings).with(WebSettings.PORT, port), new HealthyProbes());
    server.follow();
  }

  void stopSurd() {
    server.close();
  }

  void stopKafka() {
    kafka.close();
  }

  void startKafka() {
    kafka.restart();
  }

  @Override
  public void close() {
    server.close();
    kafka.close();
  }
}
