package org.lcal.engine.init;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.problems.Problems;

/** The pipeline for GitHub or GitLab, and the Git repository from which it builds the plugin. */
public final class CiFile {
    private static final Map<String, String> NAMES =
            Map.of("github", ".github/workflows/calibration.yml", "gitlab", ".gitlab-ci.yml");

    /** A user or a query in a web address, either of which may be a token, or a password in any address. */
    private static final Pattern CREDENTIALS =
            Pattern.compile("(?is)(https?|ftps?)://[^@?]*+[@?].*|([a-z+]+://)?[^/@:]*:[^/@]*@.*");

    /** What YAML cannot hold on one line, and what GitHub evaluates inside any quotes. */
    private static final Pattern NO_TEXT = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]|\\$\\{\\{");

    /** The empty value of a variable. The templates work as they are, since users also copy them. */
    private static final Pattern BLANK = Pattern.compile("(LCAL_PLUGIN_(GIT|REF): (?:\\{value: )?)''");

    private final String service;
    private final String url;
    private final String ref;

    private CiFile(String service, String url, String ref) {
        this.service = service;
        this.url = url;
        this.ref = ref;
    }

    /** Nothing without a service. Fails on a choice that cannot be written. */
    public static Optional<CiFile> of(
            @Nullable String service, @Nullable String pluginGit, @Nullable String pluginRef) {
        String url = requireText("lcal.pluginGit", pluginGit);
        String ref = requireText("lcal.pluginRef", pluginRef);
        if (CREDENTIALS.matcher(url).matches()) {
            throw new Failure(
                    "lcal.pluginGit holds a user name, password or token, which would be committed with the"
                            + " pipeline. Give the URL without it, and put a token in the repository's secret LCAL_PLUGIN_TOKEN.");
        }
        if (service == null) {
            if (!url.isEmpty() || !ref.isEmpty()) {
                throw new Failure(
                        "lcal.pluginGit and lcal.pluginRef are for a pipeline. Add -Dlcal.ci=github or -Dlcal.ci=gitlab.");
            }
            return Optional.empty();
        }
        String chosen = service.toLowerCase(Locale.ROOT);
        if (!NAMES.containsKey(chosen)) {
            throw new Failure("lcal.ci is " + Problems.quote(chosen) + ". Choose github or gitlab.");
        }
        return Optional.of(new CiFile(chosen, url, ref));
    }

    private static String requireText(String property, @Nullable String value) {
        String text = value == null ? "" : value.strip();
        if (NO_TEXT.matcher(text).find()) {
            throw new Failure(property + " holds a line break, an invisible character or '${{', which a pipeline"
                    + " would not take as text. Type it again without that.");
        }
        return text;
    }

    /** The file's path in the project. */
    String name() {
        return Objects.requireNonNull(NAMES.get(service));
    }

    String text() throws IOException {
        return BLANK.matcher(Templates.read("init/" + service + ".yml"))
                .replaceAll(blank -> Matcher.quoteReplacement(
                        blank.group(1) + "'" + (blank.group(2).equals("GIT") ? url : ref).replace("'", "''") + "'"));
    }

    /** What the user has still to do before the pipeline can run. */
    Optional<String> advice() {
        return url.isEmpty()
                ? Optional.of(
                        "The pipeline needs the plugin, which is in no public Maven repository. Set LCAL_PLUGIN_GIT to"
                                + " the URL of the plugin's Git repository and LCAL_PLUGIN_REF to a tag or commit, in "
                                + name()
                                + " or as variables of your repository.")
                : Optional.empty();
    }
}
