package org.lcal.engine.report;

import freemarker.template.Configuration;
import freemarker.template.TemplateException;
import freemarker.template.TemplateExceptionHandler;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.lcal.engine.report.blocks.Chapter;
import org.lcal.engine.report.chapters.VerdictChapters;
import org.lcal.engine.report.summaries.VerdictSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Verdict;

/** Renders the report as one HTML file that needs no network, and no script for its content. */
public final class HtmlReport {
    private HtmlReport() {}

    public static String render(
            String title, String subtitle, BaseYear baseYear, Verdict verdict, List<Chapter> chapters)
            throws IOException {
        Configuration freemarker = new Configuration(Configuration.VERSION_2_3_35);
        freemarker.setClassForTemplateLoading(HtmlReport.class, "");
        freemarker.setDefaultEncoding("UTF-8");
        freemarker.setLocale(Locale.ROOT);
        freemarker.setLocalizedLookup(false);
        freemarker.setLogTemplateExceptions(false);
        freemarker.setTemplateExceptionHandler(TemplateExceptionHandler.RETHROW_HANDLER);
        Map<String, Object> model = Map.of(
                "title",
                title,
                "subtitle",
                subtitle,
                "status",
                verdict.isUnjudged() && verdict.status() == Verdict.Status.PASS
                        ? "unjudged"
                        : verdict.status().name().toLowerCase(Locale.ROOT),
                "headline",
                (verdict.isUnjudged()
                                ? '○'
                                : VerdictChapters.mark(verdict.status()).charAt(0)) + " " + verdict.headline(),
                "summary",
                VerdictSummary.of(baseYear, verdict),
                "chapters",
                chapters);
        StringWriter html = new StringWriter();
        try {
            freemarker.getTemplate("report.ftlh").process(model, html);
        } catch (TemplateException e) {
            throw new IllegalStateException("The report template is broken", e);
        }
        return html.toString();
    }
}
