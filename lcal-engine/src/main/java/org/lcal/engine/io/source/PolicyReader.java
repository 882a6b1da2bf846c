package org.lcal.engine.io.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lcal.engine.forecast.Change;
import org.lcal.engine.forecast.Changes;
import org.lcal.engine.forecast.CostScaling;
import org.lcal.engine.forecast.Increment;
import org.lcal.engine.forecast.Obstacle;
import org.lcal.engine.forecast.Plan;
import org.lcal.engine.forecast.Policy;
import org.lcal.engine.forecast.SupplyTies;
import org.lcal.engine.forecast.Year;
import org.lcal.engine.io.builders.CostsBuilder;
import org.lcal.engine.io.builders.IncrementChecks;
import org.lcal.engine.io.names.Directory;
import org.lcal.engine.io.names.Reference;
import org.lcal.engine.io.problems.BadInput;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Problems;
import org.lcal.engine.io.tranus.LaterScenario;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.numerics.Vectors;

/** Looks up what the entries of later scenarios change, and refuses a change that cannot mean what it says. */
final class PolicyReader {
    /** A fraction that changes less than this share of what there is was probably meant as a share itself. */
    private static final double NEGLIGIBLE = 0.01;

    private final Scenario base;
    private final ModelFolder folder;
    private final Problems problems;
    private final Directory sectors;
    private final Directory zones;

    /** Where each change is written. Equal changes may stand in several places. */
    private final IdentityHashMap<Change, Place> places = new IdentityHashMap<>();

    PolicyReader(Scenario base, ModelFolder folder, Problems problems) {
        this.base = base;
        this.folder = folder;
        this.problems = problems;
        sectors = new Directory(base.sectorLabels(), "sector");
        zones = new Directory(base.zoning().zones(), "zone");
    }

    Policy read(ScenarioEntry entry) {
        List<Change> changes = new ArrayList<>();
        List<Increment> increments = new ArrayList<>();
        BiConsumer<Change, Place> add = (change, place) -> {
            changes.add(change);
            places.put(change, place);
        };
        entry.changes()
                .forEach(each -> problems.run(() -> add.accept(
                        change(each), each.zone().orElse(each.sector()).place())));
        int worded = changes.size();
        entry.table()
                .ifPresent(name -> problems.run(() -> new ChangesTable(base, increments, add)
                        .read(folder.require(name.text(), name.place()), problems)));
        warnOfRepeats(changes.subList(0, worded));
        return new Policy(
                increments,
                changes,
                entry.scalings().stream()
                        .flatMap(each -> problems.attempt(() -> scaling(each)).stream())
                        .toList());
    }

    private Change change(ScenarioEntry.Worded worded) {
        Place place = worded.sector().place();
        int sector = sectors.find(worded.sector().text(), place);
        int zone = worded.zone()
                .map(own ->
                        IncrementChecks.requireHost(base.zoning(), zones.find(own.text(), own.place()), own.place()))
                .orElse(Increment.REGION);
        if (worded.kind() == Change.Kind.FLOORSPACE && !base.isLocal(sector)) {
            throw new BadInput(
                    place,
                    "The " + base.describe(sector) + " is no land or floorspace.",
                    base.isConsumed(sector)
                            ? moreOf(sector)
                            : "For more or less of it, write growth instead of floorspace.");
        }
        if (worded.kind() == Change.Kind.GROWTH) {
            checkGrowth(sector, worded.amount().isShare(), place);
        }
        if (worded.kind() == Change.Kind.TAX && !base.isConsumed(sector)) {
            problems.warn(
                    place,
                    "Nothing in the model buys " + base.describe(sector)
                            + ", so a tax on it moves nothing, and is paid from outside.",
                    "To see an effect, tax the floorspace that it uses, or give it a negative growth.");
        }
        Change change = new Change(
                worded.kind(),
                sector,
                zone,
                worded.amount().value(),
                worded.amount().isShare());
        warnOfShare(change, place);
        return change;
    }

    private void warnOfShare(Change change, Place place) {
        double size = Math.abs(change.amount());
        if (change.kind() == Change.Kind.TAX || change.isShare() || size == 0 || size >= 1) {
            return;
        }
        double present = Vectors.sum(base.zoning()
                .onHosts(z -> change.zone() == Increment.REGION || z == change.zone()
                        ? base.cell(change.sector(), z).total()
                        : 0));
        if (size < NEGLIGIBLE * present) {
            problems.warn(
                    place,
                    "The change of " + Numbers.amount(change.amount())
                            + " is an amount, and next to nothing beside the " + Numbers.amount(present)
                            + " that there are.",
                    "If it is a share, write " + Numbers.amount(100 * change.amount()) + "%.");
        }
    }

    /** YAML cannot tell that a name and a code are the same key. */
    private void warnOfRepeats(List<Change> changes) {
        Set<List<Object>> seen = new HashSet<>();
        for (Change change : changes) {
            if (!seen.add(List.of(change.kind(), change.sector(), change.zone()))) {
                problems.warn(
                        Objects.requireNonNull(places.get(change)),
                        "The " + describe(change.sector(), change.zone()) + " is named twice, and both amounts count.",
                        "Name it once.");
            }
        }
    }

    private String describe(int sector, int zone) {
        return zone == Increment.REGION ? base.describe(sector) : base.describe(sector, zone);
    }

    /** Growth is of exogenous production, which takes up floorspace and is only a part of an induced sector, if any. */
    private void checkGrowth(int sector, boolean isShare, Place place) {
        if (base.isLocal(sector)) {
            throw new BadInput(
                    place,
                    "The " + base.describe(sector)
                            + " is land or floorspace, and growth would take some of it off the market.",
                    "To build or demolish, write floorspace instead of growth.");
        }
        if (base.isConsumed(sector)
                && base.zoning().hosts().allMatch(z -> base.cell(sector, z).exogenousProduction() == 0)) {
            throw new BadInput(
                    place,
                    "The " + base.describe(sector)
                            + " is induced: the model decides how much of it there is, and growth cannot.",
                    moreOf(sector)
                            + " For some that stay put whatever happens, use the exogenousProduction of a table of changes.");
        }
        if (base.isConsumed(sector) && isShare) {
            problems.warn(
                    place,
                    "The percentage is of the exogenous part of " + base.describe(sector) + " alone.",
                    "Give an amount if that is meant. " + moreOf(sector));
        }
    }

    private String moreOf(int induced) {
        IntFunction<String> name = n -> base.sector(n).label().toString();
        List<String> drivers =
                base.sectorsWhere(n -> !base.isConsumed(n)).mapToObj(name).toList();
        List<String> goods =
                Arrays.stream(base.localInputs(induced)).mapToObj(name).toList();
        return "For more of it in the region, give growth to what it depends on"
                + (drivers.isEmpty() ? "" : ": " + Problems.listed(drivers)) + "."
                + (goods.isEmpty()
                        ? ""
                        : " For more in one zone, add floorspace there: " + Problems.listed(goods) + ".");
    }

    private CostScaling scaling(ScenarioEntry.Scaling stated) {
        Set<Integer> scaled = stated.sectors().stream()
                .map(sector -> sector.sector(base, base::isTransportable, "has no transport costs"))
                .collect(Collectors.toSet());
        return new CostScaling(
                zones(stated.between()),
                zones(stated.and()),
                scaled.isEmpty() ? Arrays.stream(base.transportable()).boxed().collect(Collectors.toSet()) : scaled,
                stated.only().equals(Optional.of(CostsBuilder.Measure.MONEY)) ? 1 : stated.factor(),
                stated.only().equals(Optional.of(CostsBuilder.Measure.DISUTILITY)) ? 1 : stated.factor());
    }

    private Set<Integer> zones(List<Reference> named) {
        return (named.isEmpty()
                        ? IntStream.range(0, base.zoneCount())
                        : named.stream()
                                .mapToInt(zone -> zones.find(zone.text(), zone.place()))
                                .flatMap(base.zoning()::withSubZones))
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Follows the amounts through the scenarios, which needs no costs, and notes each decline of more than there is. */
    void refuseDeclines(List<LaterScenario> scenarios) {
        if (places.keySet().stream().noneMatch(change -> change.amount() < 0)) {
            return;
        }
        Plan start = new Plan(Year.asObserved(base.withCosts(Map.of())), SupplyTies.NONE);
        Map<String, Plan> plans = new HashMap<>();
        Set<String> failed = new HashSet<>();
        for (LaterScenario later : scenarios) {
            String code = later.entry().code();
            String previous = later.entry().previous();
            if (failed.contains(previous)
                    || later.variantOf().filter(failed::contains).isPresent()) {
                failed.add(code);
                continue;
            }
            try {
                plans.put(
                        code,
                        plans.getOrDefault(previous, start)
                                .next(
                                        later.structure(),
                                        later.increments(),
                                        later.policy().changes()));
            } catch (Changes.Excess e) {
                failed.add(code);
                refuse(e, later);
            } catch (Obstacle.Met e) {
                // The forecast says why this scenario has none.
                failed.add(code);
            }
        }
    }

    private void refuse(Changes.Excess excess, LaterScenario later) {
        Change change = excess.change();
        Obstacle facts = excess.obstacle();
        problems.error(
                Objects.requireNonNull(places.get(change)),
                "Scenario " + later.entry().code()
                        + later.variantOf()
                                .map(other -> ", with the changes of " + other + ",")
                                .orElse("") + " takes "
                        + Numbers.amount(facts.amounts().get(0)) + " from "
                        + (change.kind() == Change.Kind.TAX ? "the value added of " : "")
                        + describe(facts.sector(), facts.zone())
                        + ", but there is only "
                        + Numbers.amount(facts.amounts().get(1)) + ".",
                "To remove all, write -100%. "
                        + (change.kind() == Change.Kind.TAX
                                ? "Tranus allows no value added below 0, so a subsidy cannot be larger."
                                : "A change is what is added or taken, in the base year's unit, and not the new total."));
    }
}
