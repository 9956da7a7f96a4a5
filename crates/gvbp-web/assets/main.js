// Joins the parts of the page. Each change of the state is read by the server, and each reading is shown.

import { showBins } from "./bins.js";
import { showColumns } from "./columns.js";
import { byId } from "./dom.js";
import { showFields } from "./fields.js";
import { currentJob } from "./job.js";
import { showMessages } from "./messages.js";
import { showStatus, watchPacking } from "./packing.js";
import { showPlan, watchPlan } from "./plan.js";
import { showQuestions } from "./questions.js";
import { isCurrent, latest, refresh } from "./reading.js";
import { showRows } from "./rows.js";
import { watchToken } from "./server.js";
import { showSource, watchSources } from "./source.js";
import { changes, state, valueOf } from "./state.js";

function show() {
  const { reading, failure } = latest;
  const faults = state.file ? currentJob().faults : [];
  const unit = valueOf("unit") || (reading?.items?.unit ?? null);
  showSource();
  // While an answer is being read, the last reading still lists its question as open.
  if (isCurrent() || !reading) showQuestions(reading?.questions ?? []);
  showRows(reading?.items ?? null, reading?.shape.sides ?? 0);
  showColumns(reading);
  showFields(reading, unit);
  byId("later-steps").hidden = byId("actions").hidden = state.shape === null;
  if (state.shape) showBins(reading, unit, faults);
  showMessages(reading, failure, faults);
  showPlan();
  showStatus();
  document.body.ariaBusy = String(!isCurrent() && !failure);
}

const update = () => refresh(show);
changes.addEventListener("change", update);
watchToken(update);
watchSources();
watchPacking();
watchPlan();
update();
