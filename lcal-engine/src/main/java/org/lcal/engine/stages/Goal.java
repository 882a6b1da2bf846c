package org.lcal.engine.stages;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.lcal.engine.build.Failure;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.Problems;

/** The goals that work on a scenario project and can be skipped, in the order in which {@code mvn verify} runs them. */
public enum Goal {
    VALIDATE(ValidateGoal::new),
    ESTIMATE(EstimateGoal::new),
    SENSITIVITY(SensitivityGoal::new),
    TUNE(TuneGoal::new),
    SYNTHESIZE(SynthesizeGoal::new),
    CALIBRATE(CalibrateGoal::new),
    PRUNE_SHADOW_PRICES(PruneGoal::new),
    FORECAST(ForecastGoal::new),
    REPORT(ReportGoal::new),
    PACKAGE(PackageGoal::new),
    CHECK(CheckGoal::new),
    /** It runs only when it is asked for. */
    ACCEPT(AcceptGoal::new);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
    private final Supplier<Task> task;

    Goal(Supplier<Task> task) {
        this.task = task;
    }

    /** As users write it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Fails for a name that is none of them. */
    public static Goal named(String key) {
        List<String> keys = Arrays.stream(values()).map(Goal::key).toList();
        if (!keys.contains(key)) {
            throw new Failure("There is no goal " + Problems.quote(key) + " to skip. " + Reference.suggest(key, keys)
                    + "Choose from " + String.join(", ", keys) + ".");
        }
        return values()[keys.indexOf(key)];
    }

    /** The goals of {@code mvn verify}. */
    public static Set<Goal> bound() {
        return EnumSet.range(VALIDATE, CHECK);
    }

    Task task() {
        return task.get();
    }
}
