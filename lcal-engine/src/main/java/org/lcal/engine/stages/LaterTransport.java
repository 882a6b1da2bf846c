package org.lcal.engine.stages;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Failure;
import org.lcal.engine.forecast.Chain;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.Study;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.model.Trips;
import org.lcal.engine.transport.AgreedDraft;
import org.lcal.engine.transport.Runs;
import org.lcal.engine.transport.TransportModel;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.ForecastWords;

/** Forecasts each later scenario on the costs of the one before it, and then has transport find its own. */
final class LaterTransport {
    private final Context context;
    private final Equilibrium base;
    private final Console console;

    /** The context is that of the round in which the base year agreed. */
    LaterTransport(Context context, Equilibrium base, Console console) {
        this.context = context;
        this.base = base;
        this.console = console;
    }

    void run(Runs runs, TransportModel model, AgreedDraft draft) throws IOException {
        TranusFiles files = context.get(TranusFiles.STAGE);
        Scenario written = context.get(Models.FINAL).written();
        Handover handover = files.handover(Year.of(base).with(written));
        Chain.Walk walk = handover.chain().from(Year.of(base), Models.forecaster(context));
        ForecastWords words = new ForecastWords(written, files.project().origins(), context.get(Steps.TAKEN));
        Set<String> needed = needed(handover, runs);
        for (Handover.Step step : handover.steps()) {
            Optional<Runs.Run> run = runs.of(step.code());
            Optional<Equilibrium> state =
                    Optional.of(step).filter(own -> needed.contains(own.code())).map(own -> solve(own, walk, words));
            if (run.isEmpty()) {
                console.info("Transport is not run on " + step.code() + ", since "
                        + runs.spared().get(step.code()) + ".");
                continue;
            }
            draft.add(run.get(), state.orElseThrow(), model.costs(run.get(), state.orElseThrow(), "forecast"));
            tell(step, run.get(), state.orElseThrow());
            String previous = step.given().entry().previous();
            if (handover.step(previous)
                    .filter(own -> runs.of(previous).isEmpty()
                            && !Handover.isGoBetween(own.given().entry()))
                    .isPresent()) {
                console.warn("The costs that were named for " + previous + " or before it end with " + step.code()
                        + ". Its followers get those of its network, so put the same change into that.");
            }
        }
    }

    /** Those that are run, and those that lead to them. */
    private static Set<String> needed(Handover handover, Runs runs) {
        Set<String> needed = new HashSet<>();
        List<Handover.Step> steps = handover.steps();
        for (int k = steps.size() - 1; k >= 0; k--) {
            Study.Entry entry = steps.get(k).given().entry();
            if (runs.of(entry.code()).isPresent() || needed.contains(entry.code())) {
                needed.addAll(List.of(entry.code(), entry.previous()));
            }
        }
        return needed;
    }

    private static Equilibrium solve(Handover.Step step, Chain.Walk walk, ForecastWords words) {
        if (!step.given().problems().isEmpty()) {
            throw noForecast(step.code(), step.given().problems().get(0).toString());
        }
        try {
            return walk.solve(step.plan()).orElseThrow().equilibrium();
        } catch (Obstacle.Met e) {
            throw noForecast(step.code(), words.of(e.obstacle()));
        }
    }

    static Failure noForecast(String code, String why) {
        return new Failure(
                "Scenario " + code + " has no forecast, so transport cannot be run on it:",
                List.of(why, "To go on without it, add transport: {skip: [" + code + "]} to " + Layout.SETTINGS + "."));
    }

    private void tell(Handover.Step step, Runs.Run run, Equilibrium state) {
        Scenario after = state.scenario()
                .withCosts(step.given().costsAfter().orElseThrow().get());
        double before = Trips.meanDisutility(Trips.of(state, context.workers()));
        double now = Trips.meanDisutility(Arrays.stream(after.transportable())
                .mapToObj(n -> Trips.of(
                        after,
                        n,
                        state.demand().row(n),
                        (zone, shares) -> state.flows().shares(n, zone, shares)))
                .toList());
        console.info("Scenario " + step.code() + ", on " + run.networkInWords()
                + ": its trips were forecast at a mean disutility of "
                + DisplayText.number(before) + ", and transport gives them " + DisplayText.number(now)
                + " (" + DisplayText.change(now / before - 1) + ").");
        if (run.isNew() && !step.given().own().scalings().isEmpty()) {
            console.warn(
                    "Scenario " + step.code()
                            + " has both scaleCosts and a network of its own. If they stand for the same change, the scenarios after it count that twice. Keep one of the two.");
        }
    }
}
