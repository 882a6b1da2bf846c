package org.lcal.engine.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.commons.text.StringEscapeUtils;

/**
 * The report as a watch serves it: with a script that loads it again when it changes, and with any failure above it.
 */
public final class LivePage {
    /** Stands for the report until there is one. */
    public static final String WAITING =
            "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><title>Calibration</title><body><p>There is no report yet.</p></body></html>\n";

    private LivePage() {}

    /** The tag is that of the page's HTTP header. The failure may be empty. */
    public static String of(String report, String tag, String failure) throws IOException {
        try (InputStream in = Objects.requireNonNull(LivePage.class.getResourceAsStream("live.js"))) {
            String banner = failure.isEmpty()
                    ? ""
                    : "<pre class=\"stale\" role=\"alert\">"
                            + StringEscapeUtils.escapeXml10(
                                    failure.strip() + "\n\nThe page below is from before this save.")
                            + "</pre>";
            String script = "<script data-tag='" + tag + "'>\n" + new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    + "</script>\n";
            return report.replace(
                            "Content-Security-Policy\" content=\"",
                            "Content-Security-Policy\" content=\"connect-src 'self'; ")
                    .replace("<body>", "<body>" + banner)
                    .replace("</body>", script + "</body>");
        }
    }
}
