package org.lcal.engine.report.data;

import org.apache.commons.text.StringEscapeUtils;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.review.Verdict.Check;
import org.lcal.engine.review.Verdict.Status;

/** Writes the gate's checks in the format that CI servers show as test results. A warning passes, with its text. */
public final class JunitXml {
    private JunitXml() {}

    public static String of(String suite, Verdict verdict) {
        long failures = verdict.checks().stream()
                .filter(check -> check.status() == Status.FAIL)
                .count();
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuite name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"0\" skipped=\"0\" time=\"0\">\n"
                .formatted(
                        StringEscapeUtils.escapeXml10(suite), verdict.checks().size(), failures));
        for (Check check : verdict.checks()) {
            xml.append("  <testcase classname=\"%s\" name=\"%s\" time=\"0\">"
                    .formatted(
                            StringEscapeUtils.escapeXml10(suite + "." + check.rule()),
                            StringEscapeUtils.escapeXml10(check.subject())));
            String text = StringEscapeUtils.escapeXml10(String.join("\n", check.messages()));
            if (check.status() == Status.FAIL) {
                xml.append("<failure message=\"%s\">%s</failure>"
                        .formatted(
                                StringEscapeUtils.escapeXml10(check.messages().get(0)), text));
            } else if (check.status() == Status.WARN) {
                xml.append("<system-out>Warning: ").append(text).append("</system-out>");
            }
            xml.append("</testcase>\n");
        }
        return xml.append("</testsuite>\n").toString();
    }
}
