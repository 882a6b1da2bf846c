package org.lcal.engine.stages;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.model.Premises;
import org.lcal.engine.realism.Realism;
import org.lcal.engine.report.data.ForecastTables;
import org.lcal.engine.report.summaries.RealismSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Laws;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.stages.OptionalTask.Maybe;

/** The forecast goal's tests of the six laws, and forecast/realism.csv. */
final class RealismChecks {
    /** The calibrated base year, unless nothing is forecast from it or nobody chooses a zone by its premises. */
    static final Stage<Optional<Start>> START = Stage.remade("realism-start", RealismChecks::start);

    /** The long work, which neither the later scenarios nor the ranges have a part in. */
    static final Stage<Maybe<Realism>> EXPERIMENTS = Stage.stored(
            "realism-experiments",
            context -> context.get(START)
                    .map(start -> Maybe.of(Realism.of(
                            start.year(),
                            start.ties(),
                            start.homes(),
                            context.workers(),
                            round -> context.progress("testing the laws that forecasts must obey"))))
                    .orElse(Maybe.idle("")));

    static final Stage<Maybe<Laws>> STAGE = Stage.stored("realism", RealismChecks::judge);

    private static final String FILE = "forecast/realism.csv";
    private static final int SHOWN = 12;

    record Start(Year year, SupplyTies ties, List<Integer> homes) {}

    private RealismChecks() {}

    private static Optional<String> untestable(Context context) {
        if (Options.skips(context, Goal.FORECAST)) {
            return Optional.of("the forecast goal is skipped");
        }
        Optional<String> idle = ForecastGoal.idleBecause(context);
        if (idle.isPresent()) {
            return idle;
        }
        if (Premises.of(context.get(Models.FINAL).solvable()).occupants().isEmpty()) {
            return Optional.of("no sector that chooses a zone uses land or floorspace");
        }
        return Optional.of("the calibration has not converged")
                .filter(why -> !context.get(CalibrateGoal.STAGE).baseYear().converged());
    }

    private static Optional<Start> start(Context context) {
        if (untestable(context).isPresent()) {
            return Optional.empty();
        }
        Models.Model model = context.get(Models.FINAL);
        return Optional.of(new Start(
                Year.of(model.solvable(), context.get(CalibrateGoal.STAGE).state()),
                model.ties(),
                context.get(SettingsFile.REALISM).homes(model.solvable(), Reading.problems(context))));
    }

    private static Maybe<Laws> judge(Context context) throws IOException {
        Optional<String> why = untestable(context);
        if (why.isPresent()) {
            return Maybe.idle(why.get());
        }
        context.useOutputsOf(ForecastGoal.CENTRAL);
        ForecastGoal.Result forecasts =
                context.get(ForecastGoal.CENTRAL).optional().orElseThrow();
        BaseYear baseYear = context.get(CalibrateGoal.STAGE).baseYear();
        Laws laws = Laws.of(
                context.get(EXPERIMENTS).optional().orElseThrow().and(forecasts.measurements()),
                context.get(SettingsFile.REALISM).tolerances(),
                baseYear,
                forecasts.forecasts(),
                context.get(SettingsFile.ESTIMATE).location().isPresent());
        Folders.writeText(Layout.claim(context, FILE), ForecastTables.realism(baseYear, laws));
        return Maybe.of(laws);
    }

    /** What the verdict has on the laws. */
    static List<Verdict.Check> checks(Context context, boolean required) {
        Maybe<Laws> tested = context.get(STAGE);
        return tested.optional()
                .map(laws -> laws.checks(required))
                .orElse(required ? List.of(Laws.untested(tested.idleBecause())) : List.of());
    }

    static void log(Context context, Console console) {
        context.get(STAGE).optional().ifPresent(laws -> {
            console.info(RealismSummary.of(laws) + " Tests: " + console.shown(FILE));
            console.warnOnce(
                    Stream.concat(laws.messages().stream(), laws.cautions().stream())
                            .toList(),
                    SHOWN);
        });
    }
}
