package org.lcal.engine.io.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lcal.engine.io.files.FileAccess;

/** Collects the problems of one reading, so that the modeller sees all of them at once. */
public final class Problems {
    private static final int CAP = 50;
    private static final int QUOTED = 60;
    private static final int LISTED = 8;

    private final Path base;
    private final FileAccess files;
    private final List<Problem> errors = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();
    private final Set<Problem> suspects = new LinkedHashSet<>();
    private final Set<String> told = new LinkedHashSet<>();
    private int count;

    /** Files are named relative to the base folder, so that messages are the same wherever the project lies. */
    public Problems(Path base, FileAccess files) {
        this.base = base.toAbsolutePath().normalize();
        this.files = files;
    }

    public Problems(Path base) {
        this(base, FileAccess.UNRECORDED);
    }

    /** The way to every file of this reading. */
    public FileAccess files() {
        return files;
    }

    public Place place(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        Path shown = Objects.equals(absolute.getRoot(), base.getRoot()) ? base.relativize(absolute) : absolute;
        return new Place(shown.toString().isEmpty() ? "." : shown.toString().replace('\\', '/'), 0);
    }

    public void error(Place place, String what, String remedy) {
        if (count++ < CAP) {
            errors.add(new Problem(place, what, remedy));
        }
    }

    public void warn(Place place, String what, String remedy) {
        Problem warning = new Problem(place, what, remedy);
        if (warnings.size() < CAP && !warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    /** Notes how something was read, for the log. It casts no doubt on the result. */
    public void tell(Place place, String what) {
        told.add(place + ": " + what);
    }

    public List<String> told() {
        return List.copyOf(told);
    }

    /** A warning that may be the cause of errors, and so is listed before them. */
    public void suspect(Problem warning) {
        warn(warning.place(), warning.what(), warning.remedy());
        suspects.add(warning);
    }

    /** Runs a step, noting the problems with which it fails, and returns whether it went through. */
    public boolean run(Runnable step) {
        return attempt(() -> {
                    step.run();
                    return true;
                })
                .isPresent();
    }

    /** The result of a step, or nothing if it fails with problems, which are noted. */
    public <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (BadInput e) {
            note(e);
            return Optional.empty();
        }
    }

    public void note(BadInput failure) {
        failure.problems().forEach(problem -> error(problem.place(), problem.what(), problem.remedy()));
        count += failure.unlisted;
    }

    public int errorCount() {
        return count;
    }

    /** Ends the reading if there has been an error. */
    public void stopOnErrors() {
        if (count > 0) {
            throw new BadInput(Stream.concat(suspects.stream(), errors.stream()).toList(), suspects.size() + count);
        }
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** A piece of the input as a message shows it: quoted, short and on one line. */
    public static String quote(String text) {
        String shown = text.strip().replaceAll("[\\p{Cc}\\s]+", " ");
        return "'" + (shown.length() > QUOTED ? shown.substring(0, QUOTED) + "..." : shown) + "'";
    }

    /** The first few items and a count of the rest. */
    public static String listed(List<String> items) {
        int shown = Math.min(LISTED, items.size());
        return String.join(", ", items.subList(0, shown))
                + (shown < items.size() ? " and " + (items.size() - shown) + " more" : "");
    }

    /** For a reading whose errors must not end this one. */
    public Problems apart() {
        return new Problems(base, files);
    }

    /** Takes over all that another reading has noted. */
    public void include(Problems other) {
        other.warnings.forEach(warning -> warn(warning.place(), warning.what(), warning.remedy()));
        suspects.addAll(other.suspects);
        told.addAll(other.told);
        other.errors.forEach(problem -> error(problem.place(), problem.what(), problem.remedy()));
        count += other.count - other.errors.size();
    }

    public List<Problem> errors() {
        return List.copyOf(errors);
    }
}
