// The workbench's tests. They share one browser, and tools/web/test runs them.
import "./running.test";
import "./debugging.test";
import "./files.test";
import "./matrix.test";
import "./page.test";
import "./guide.test";
import "./lessons.test";
import "./layout.test";
import "./saving.test";
import "./views.test";
import "./share.test";
import "./firefox.test";
