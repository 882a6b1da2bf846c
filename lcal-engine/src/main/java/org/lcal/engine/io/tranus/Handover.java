package org.lcal.engine.io.tranus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lcal.engine.forecast.Chain;
import org.lcal.engine.forecast.LaterYear;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.model.Parameter;
import org.lcal.engine.model.Structure;

/**
 * The later scenarios as a written project has them: with the calibration's parameters, with increments for every
 * change, and with the costs that Tranus will look for.
 *
 * <p>Tranus solves a scenario with the costs of the one before it. A scenario that names or scales costs therefore
 * follows a go-between, which is the previous scenario again with those costs. It has that one's past and increments,
 * so that Tranus gives the same results if it is run on it. After the base year, a year without change does so.
 */
public final class Handover {
    private static final String GO_BETWEEN = " with the costs of ";
    private static final String LETTERS = "ZYXWVUTSRQPONMLKJIHGFEDCBA9876543210";

    private final Map<String, Step> steps = new LinkedHashMap<>();
    private final Chain chain;
    private final Study study;

    /**
     * One later scenario: its files, and what it is solved with.
     *
     * @param goBetween the code of the scenario that carries the costs that it names
     */
    public record Step(LaterScenario given, Chain.Step plan, Optional<String> goBetween) {
        public String code() {
            return plan.code();
        }
    }

    /**
     * Prepares each later scenario of a project.
     *
     * @param base the calibrated base year, as it is written
     * @param recorded the parameters of the project's earlier calibration
     * @param alwaysBase whether every later scenario takes all of the base year's parameters
     */
    public Handover(
            TranusProject project, Year base, SupplyTies ties, Map<Parameter, Double> recorded, boolean alwaysBase) {
        Structure given = project.scenario().structure();
        Map<String, LaterYear> years = new LinkedHashMap<>();
        for (LaterScenario later : project.later()) {
            years.put(
                    later.entry().code(),
                    new LaterYear(
                            later.entry().code(),
                            later.entry().previous(),
                            later.variantOf(),
                            alwaysBase ? given : later.structure(),
                            later.l1e().isPresent()
                                    ? recorded
                                    : later.variantOf()
                                            .map(years::get)
                                            .map(LaterYear::recorded)
                                            .orElse(Map.of()),
                            later.policy(),
                            later.own(),
                            later.costs(),
                            later.costsAfter()));
        }
        chain = new Chain(project.study().scenario(), given, List.copyOf(years.values()), base, ties);
        Set<String> taken =
                project.study().scenarios().stream().map(Study.Entry::code).collect(Collectors.toSet());
        for (LaterScenario later : project.later()) {
            Chain.Step plan = chain.step(later.entry().code()).orElseThrow();
            steps.put(
                    plan.code(),
                    new Step(
                            later,
                            plan,
                            plan.year().hasOwnCosts()
                                    ? Optional.of(takeCode(later.entry().previous(), taken))
                                    : Optional.empty()));
        }
        study = new Study(
                        project.study().code(),
                        project.study().name(),
                        project.study().scenarios().stream()
                                .flatMap(this::withGoBetween)
                                .toList(),
                        0)
                .at(project.study().scenario());
    }

    /** Whether a scenario that was read is one that a build wrote to carry costs. */
    public static boolean isGoBetween(Study.Entry entry) {
        return entry.name().startsWith(GO_BETWEEN, 3);
    }

    /** A free code that begins as another does, as far as there is one. */
    private static String takeCode(String near, Set<String> taken) {
        int count = LETTERS.length();
        for (int k = 0; ; k++) {
            String code = "" + (k < count * count ? near.charAt(0) : LETTERS.charAt(k / count / count))
                    + (k < count ? near.charAt(1) : LETTERS.charAt(k / count % count)) + LETTERS.charAt(k % count);
            if (!StudyBuilder.isReserved(code) && taken.add(code)) {
                return code;
            }
        }
    }

    private Stream<Study.Entry> withGoBetween(Study.Entry entry) {
        return Optional.ofNullable(steps.get(entry.code()))
                .flatMap(Step::goBetween)
                .map(code -> Stream.of(
                        new Study.Entry(code, entry.previous() + GO_BETWEEN + entry.code(), pastOf(entry.previous())),
                        new Study.Entry(entry.code(), entry.name(), code)))
                .orElse(Stream.of(entry));
    }

    /** The code that a scenario follows in the written project; the base year's own. */
    private String pastOf(String code) {
        Step step = steps.get(code);
        return step == null
                ? code
                : step.goBetween().orElse(step.given().entry().previous());
    }

    /** The study with its go-betweens. */
    public Study study() {
        return study;
    }

    /** Each comes after its previous one. */
    public List<Step> steps() {
        return List.copyOf(steps.values());
    }

    /** Nothing for the base year. */
    public Optional<Step> step(String code) {
        return Optional.ofNullable(steps.get(code));
    }

    public Chain chain() {
        return chain;
    }
}
