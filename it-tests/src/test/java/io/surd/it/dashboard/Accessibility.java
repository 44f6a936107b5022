package io.surd.it.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.it.interop.Node;
import java.io.IOException;
import java.nio.file.Files;

/** Runs axe-core on what the browser shows. */
final class Accessibility {
  private static final String SERIOUS_FINDINGS =
      """
      const options = {resultTypes: ['violations'], preload: false};
      return axe.run(options).then(({violations}) => violations
        .filter(({impact}) => impact === 'serious' || impact === 'critical')
        .map(({id, nodes}) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)
        .join('\\n'));
      """;

  private final Browser browser;
  private final String axe;

  Accessibility(Browser browser) throws IOException {
    this.browser = browser;
    Node.installPackages();
    axe = Files.readString(Node.scripts().resolve("node_modules/axe-core/axe.min.js"));
  }

  void checkBothThemes() {
    if (browser.run("return typeof axe").equals("undefined")) {
      browser.run(axe);
    }
    for (int theme = 0; theme < 2; theme++) {
      assertThat((String) browser.run(SERIOUS_FINDINGS)).as(browser.address()).isEmpty();
      browser.run("document.querySelector('#theme').click()");
      browser.until("it is drawn again", () -> !browser.text("h1").isEmpty());
    }
  }
}
