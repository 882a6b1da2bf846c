package org.lcal.engine.stages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.build.Context;
import org.lcal.engine.forecast.Forecaster;
import org.lcal.engine.forecast.Hindcast;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Outset;
import org.lcal.engine.forecast.RentHindcast;
import org.lcal.engine.forecast.SecondYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.tranus.ProjectWriter;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.report.data.ForecastTables;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.Observed;
import org.lcal.engine.review.YearScore;
import org.lcal.engine.wording.ForecastWords;
import org.lcal.engine.wording.YearWords;

/** Has the later observed years predicted and scored, and writes their files. */
final class YearFiles {
    final List<YearScore> scores = new ArrayList<>();
    final List<String> cautions = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    private final Context context;
    private final Year base;
    private final ForecastWords words;
    private final BaseYear baseYear;

    /** The years whose rents a later one may have taken over. */
    private final List<SecondYear> earlier = new ArrayList<>();

    YearFiles(Context context, Year base, ForecastWords words) {
        this.context = context;
        this.base = base;
        this.words = words;
        baseYear = context.get(CalibrateGoal.STAGE).baseYear();
        earlier.add(new SecondYear(Sources.project(context).scenario()));
    }

    void write(SupplyTies ties) throws IOException {
        SecondYear second = Sources.secondYear(context).orElse(null);
        if (second == null) {
            return;
        }
        Optional<SecondYear> third = context.get(Sources.THIRD_YEAR).value();
        Outset outset;
        Equilibrium state;
        try {
            outset = second.outset(base, ties);
            state = solve(Observed.SECOND, outset);
        } catch (Obstacle.Met e) {
            fail(Observed.SECOND, e);
            third.ifPresent(year ->
                    scores.add(YearScore.failed(Observed.THIRD, "It follows the second year, which has none.")));
            return;
        }
        try {
            score(Observed.SECOND, second, outset, state, leftOut(second, state.induced()));
            TranusFiles files = context.get(TranusFiles.STAGE);
            write("hindcast.L2E", new ProjectWriter(files.project(), files.date()).increments(outset.increments()));
        } catch (Obstacle.Met e) {
            fail(Observed.SECOND, e);
        }
        if (third.isPresent()) {
            earlier.add(second);
            try {
                Outset next = third.get().after(base.scenario(), second, outset, Year.of(state));
                Equilibrium last = solve(Observed.THIRD, next);
                score(
                        Observed.THIRD,
                        third.get(),
                        next,
                        last,
                        Hindcast.of(base.scenario(), third.get(), last.induced()));
            } catch (Obstacle.Met e) {
                fail(Observed.THIRD, e);
            }
        }
    }

    private void fail(Observed which, Obstacle.Met met) {
        scores.add(YearScore.failed(which, words.of(met.obstacle())));
    }

    private Equilibrium solve(Observed which, Outset outset) {
        Forecaster.Forecast forecast = outset.solve(Models.forecaster(context));
        forecast.cautions().stream()
                .filter(caution -> caution.kind() != Obstacle.Kind.NO_SUB_ZONE_WEIGHT)
                .forEach(caution -> cautions.add("In the " + which + ": " + words.of(caution)));
        return forecast.equilibrium();
    }

    /**
     * Parameters that were fitted on the second year are scored on the zones that their fit left out. The totals stay those
     * of the whole model.
     */
    private Hindcast leftOut(SecondYear year, Grid whole) {
        Grid shares = EstimateGoal.estimates(context)
                .flatMap(found -> found.folds().predict(base.scenario(), whole))
                .orElse(null);
        if (shares == null) {
            return Hindcast.of(base.scenario(), year, whole);
        }
        notes.add(
                "Some parameters were fitted on the second year, so each zone is predicted by a fit that left it out.");
        return Hindcast.ofLeftOut(base.scenario(), year, whole, shares);
    }

    private void score(Observed which, SecondYear year, Outset outset, Equilibrium state, Hindcast activity)
            throws IOException {
        RentHindcast rents = RentHindcast.of(base.scenario(), earlier, year, state);
        String name = which == Observed.SECOND ? "hindcast" : "hindcast-third";
        write(name + ".csv", ForecastTables.hindcast(baseYear, activity));
        if (!rents.scores().sectors().isEmpty()) {
            write(name + "-rents.csv", ForecastTables.rents(baseYear, rents));
        }
        cautions.addAll(new YearWords(which.toString(), baseYear.sectors()).totals(activity, outset.factors()));
        scores.add(new YearScore(which, new YearScore.Scores(activity, rents, outset.factors()), ""));
    }

    private void write(String name, String text) throws IOException {
        Folders.writeText(Layout.of(context).output("forecast/" + name), text);
    }
}
