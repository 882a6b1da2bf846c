package org.lcal.engine.wording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.Handover;
import org.lcal.engine.io.tranus.LaterScenario;

/** Says with which transport costs a later scenario is solved. */
public final class CostWords {
    private CostWords() {}

    /** For a table. The flag says whether the base year has agreed costs. */
    public static String used(Handover.Step step, Handover all, boolean agreed) {
        LaterScenario given = step.given();
        String scaled = given.policy().scalings().isEmpty() ? "" : ", changed by its scaleCosts";
        if (given.costs().isPresent()) {
            return "The costs that it names" + scaled;
        }
        Optional<Handover.Step> previous = all.step(given.entry().previous());
        Optional<Handover.Step> source =
                previous.flatMap(own -> own.given().costsAfter().isPresent()
                        ? previous
                        : all.step(own.plan().costsFrom()));
        return source.map(own -> after(own, all)).orElse("The base year's " + (agreed ? "agreed" : "own") + " costs")
                + scaled;
    }

    private static String after(Handover.Step step, Handover all) {
        if (step.given().costsAfter().isEmpty()
                || Handover.isGoBetween(step.given().entry())) {
            return "The costs of " + step.code();
        }
        return step.given().costFile().isPresent()
                ? "The costs in the C1S of " + step.code()
                : "The costs that transport found for " + step.code() + scalings(step, all);
    }

    /** Those that stay on top of a transport model's costs. */
    private static String scalings(Handover.Step last, Handover all) {
        List<String> codes = new ArrayList<>();
        for (Optional<Handover.Step> step = Optional.of(last); step.isPresent(); ) {
            LaterScenario given = step.get().given();
            if (!given.policy().scalings().isEmpty()) {
                codes.add(0, given.entry().code());
            }
            step = all.step(given.entry().previous())
                    .filter(previous -> given.costs().isEmpty());
        }
        return codes.isEmpty() ? "" : ", with the scaleCosts of " + Problems.listed(codes);
    }

    /** Which costs a scenario has, unless that goes without saying. */
    public static Optional<String> unusual(Handover.Step step) {
        String previous = step.given().entry().previous();
        return step.goBetween()
                .map(code -> "Tranus takes costs from the scenario before, so in the written project " + step.code()
                        + " follows " + code + ", which is " + previous + " with the costs of " + step.code() + ".")
                .or(() -> step.plan().costsFrom().equals(previous)
                        ? Optional.empty()
                        : Optional.of("Scenario " + previous + " has no transport costs of its own, so " + step.code()
                                + " is solved with those of " + step.plan().costsFrom() + "."));
    }
}
