package org.lcal.engine.io.builders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problem;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.model.Costs;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Workers;

/** Gives "no path" one meaning whichever cost marks it, and warns of costs that look like gaps in a skim. */
public final class CostChecks {
    /** The least of the runs of nines that transport models write for no path. No real cost is exactly one of them. */
    public static final float LEAST_MARK = 99999;

    private final Scenario scenario;
    private final int sector;
    private final int zones;
    private final int[] used;
    private final List<Problem> warnings = new ArrayList<>();

    private CostChecks(Scenario scenario, int sector) {
        this.sector = sector;
        this.scenario = scenario;
        zones = scenario.zoneCount();
        used = scenario.zoning().hosts().toArray();
    }

    /** The costs to use: the same objects unless a pair is marked in its money cost alone. */
    public static Map<Integer, Costs> apply(
            Scenario scenario,
            Map<Integer, Costs> costs,
            BiFunction<Integer, CostsBuilder.Measure, Place> source,
            Workers workers,
            Problems problems) {
        List<Integer> sectors = costs.keySet().stream().sorted().toList();
        List<CostChecks> checks =
                sectors.stream().map(n -> new CostChecks(scenario, n)).toList();
        List<Costs> sound = workers.map(
                sectors.size(),
                k -> checks.get(k)
                        .check(
                                Objects.requireNonNull(costs.get(sectors.get(k))),
                                measure -> source.apply(sectors.get(k), measure)));
        checks.stream()
                .flatMap(check -> check.warnings.stream())
                .forEach(warning -> problems.warn(warning.place(), warning.what(), warning.remedy()));
        return IntStream.range(0, sectors.size()).boxed().collect(Collectors.toMap(sectors::get, sound::get));
    }

    private Costs check(Costs costs, Function<CostsBuilder.Measure, Place> source) {
        Place money = source.apply(CostsBuilder.Measure.MONEY).at(0);
        survey(
                costs.allDisutility(),
                "disutility",
                source.apply(CostsBuilder.Measure.DISUTILITY).at(0));
        return survey(costs.allMoney(), "money cost", money) ? closeMarkedPairs(costs, money) : costs;
    }

    /** Returns whether any pair is marked as having no path. */
    private boolean survey(float[] values, String what, Place place) {
        for (boolean from : List.of(true, false)) {
            List<String> blank = blankZones(values, from);
            // With two zones one free trip is a whole row, and a money cost of 0 everywhere is a modeller's choice.
            if (used.length > 2 && blank.size() == used.length && from && what.equals("disutility")) {
                warnings.add(
                        new Problem(
                                place,
                                "The disutility of " + scenario.describe(sector)
                                        + " is 0 between all zones, so distance does not matter to it.",
                                "Make its costs again. Tranus writes zeros for a sector without a transport category in the F1E."));
            } else if (used.length > 2 && !blank.isEmpty() && blank.size() < used.length) {
                warnings.add(
                        new Problem(
                                place,
                                "The " + what + (from ? " from zone " : " to zone ") + Problems.listed(blank)
                                        + (from ? " to" : " from")
                                        + " every other zone is 0, as if it had not been skimmed.",
                                "Connect the zone in the transport model and make the costs again, or write 999999 where there is no path."));
            }
        }
        boolean marked = false;
        boolean doubtful = false;
        for (int k = nextLarge(values, 0); k < values.length; k = nextLarge(values, k + 1)) {
            marked |= Costs.isUnreachable(values[k]);
            if (!doubtful
                    && (values[k] == LEAST_MARK || values[k] == 9999999f || values[k] == 1e8f || values[k] == 1e9f)) {
                doubtful = true;
                warnings.add(new Problem(
                        place,
                        "A " + what + " of " + Numbers.amount(values[k])
                                + " looks like a mark for no path, but is read as a cost.",
                        "Write 999999 where there is no path."));
            }
        }
        return marked;
    }

    /** The zones whose disutility to or from every other zone is 0. With two zones, one free trip would be that. */
    public static List<String> unskimmed(Scenario scenario, int sector, Costs costs) {
        CostChecks checks = new CostChecks(scenario, sector);
        return Stream.of(true, false)
                .filter(from -> checks.used.length > 2)
                .flatMap(from -> checks.blankZones(costs.allDisutility(), from).stream())
                .distinct()
                .toList();
    }

    private List<String> blankZones(float[] values, boolean from) {
        return Arrays.stream(used)
                .filter(z -> isBlank(values, z, from))
                .mapToObj(z -> scenario.zoning().label(z).toString())
                .toList();
    }

    private static int nextLarge(float[] values, int from) {
        int k = from;
        while (k < values.length && values[k] < LEAST_MARK) {
            k++;
        }
        return k;
    }

    private boolean isBlank(float[] values, int zone, boolean from) {
        for (int other : used) {
            if (other != zone && values[from ? zone * zones + other : other * zones + zone] != 0) {
                return false;
            }
        }
        return true;
    }

    private Costs closeMarkedPairs(Costs costs, Place place) {
        float[] money = costs.allMoney();
        float[] given = costs.allDisutility();
        int[] pairs = IntStream.range(0, money.length)
                .filter(k -> Costs.isUnreachable(money[k])
                        && !Costs.isUnreachable(given[k])
                        && !scenario.zoning().isParent(k / zones)
                        && !scenario.zoning().isParent(k % zones))
                .toArray();
        if (pairs.length == 0) {
            return costs;
        }
        float[] disutility = given.clone();
        Arrays.stream(pairs).forEach(k -> disutility[k] = money[k]);
        warnings.add(new Problem(
                place,
                "The money cost alone marks " + pairs.length
                        + " of the pairs of zones as having no path, the first from zone "
                        + scenario.zoning().label(pairs[0] / zones) + " to zone "
                        + scenario.zoning().label(pairs[0] % zones) + ". They are taken to have none.",
                "Write 999999 in their disutility too, or give their real cost."));
        return new Costs(zones, disutility, money);
    }
}
