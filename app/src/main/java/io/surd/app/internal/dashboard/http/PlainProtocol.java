package io.surd.app.internal.dashboard.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.Outcome;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the input topics take as text. The content type is not looked at: curl calls all a form. */
final class PlainProtocol implements WriteProtocol {
  @Override
  public BodyForm formOf(Context request) {
    return new BodyForm.Text(request.queryParam("key"));
  }

  @Override
  public void answer(Context request, Outcome outcome) {
    Map<String, Object> answer = new LinkedHashMap<>();
    if (outcome.accepted() == 0) {
      request.status(HttpStatus.BAD_REQUEST);
      String why = outcome.inWords();
      answer.put("error", why.isEmpty() ? "the body holds no measurement" : why);
    }
    answer.put("accepted", outcome.accepted());
    answer.put("rejected", outcome.rejected());
    answer.put("reasons", outcome.refusals());
    Responses.json(request, ViewJson.FOR_API.write(answer));
  }
}
