package org.lcal.engine.review;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lcal.engine.calibration.Calibration;
import org.lcal.engine.calibration.Excuse;
import org.lcal.engine.calibration.Method;
import org.lcal.engine.io.builders.Origins;
import org.lcal.engine.model.Equilibrium;
import org.lcal.engine.model.Grid;
import org.lcal.engine.model.Label;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.numerics.Vectors;
import org.lcal.engine.solver.Round;
import org.lcal.engine.wording.DisplayText;
import org.lcal.engine.wording.FindingWords;
import org.lcal.engine.wording.Remark;
import org.lcal.engine.wording.StepsTaken;

/**
 * The calibrated base year as reviewers see it, without the transport costs and flows that make the full result large.
 *
 * @param cellZones the indices of the zones that have cells, which those with sub-zones do not
 * @param observed total observed production, or fixed imports; 0 in a free cell
 * @param modelled total production
 * @param remarks the findings, with those that share a cause as one
 * @param details every finding by itself
 */
public record BaseYear(
        Method method,
        List<Label> sectors,
        List<Kind> kinds,
        List<Label> zones,
        List<Integer> cellZones,
        Grid observed,
        Grid modelled,
        Grid price,
        Grid shadowPrice,
        Grid fitError,
        Grid mismatch,
        List<Remark> remarks,
        List<Remark> details,
        List<Excuse> excuses,
        List<Round> rounds)
        implements Serializable {

    /** How a sector is supplied. */
    public enum Kind {
        EXOGENOUS,
        LOCAL,
        TRANSPORTABLE
    }

    /** One sector in one zone, by index. */
    public record CellResult(
            int sector, int zone, double observed, double modelled, double price, double shadowPrice, double fitError) {
        /** The ratio |h| / p. */
        public double ratio() {
            return Equilibrium.ratioOf(shadowPrice, price);
        }

        /** The normalised shadow price h / p. */
        public double signedRatio() {
            return Math.copySign(ratio(), shadowPrice);
        }

        /** The production by which a cell counts as large or tiny. */
        public double size() {
            return observed > 0 ? observed : modelled;
        }
    }

    /** For a model as it was given. */
    public static BaseYear of(Calibration calibration, Origins origins) {
        return of(calibration, origins, StepsTaken.NONE);
    }

    public static BaseYear of(Calibration calibration, Origins origins, StepsTaken steps) {
        FindingWords words = new FindingWords(calibration.equilibrium().scenario(), origins, steps);
        return of(calibration, words.grouped(calibration.findings()), words.of(calibration.findings()));
    }

    /** Its findings have no words, so it does not depend on the lines on which values stand in their files. */
    static BaseYear unworded(Calibration calibration) {
        List<Remark> findings = calibration.findings().stream()
                .map(finding -> new Remark(finding, ""))
                .toList();
        return of(calibration, findings, findings);
    }

    private static BaseYear of(Calibration calibration, List<Remark> remarks, List<Remark> details) {
        Equilibrium state = calibration.equilibrium();
        Scenario scenario = state.scenario();
        return new BaseYear(
                calibration.method(),
                scenario.sectorLabels(),
                IntStream.range(0, scenario.sectorCount())
                        .mapToObj(n -> scenario.isTransportable(n)
                                ? Kind.TRANSPORTABLE
                                : scenario.isLocal(n) ? Kind.LOCAL : Kind.EXOGENOUS)
                        .toList(),
                scenario.zoning().zones(),
                scenario.zonesWhere(z -> !scenario.zoning().isParent(z)).boxed().toList(),
                Grid.of(
                        scenario,
                        (n, z) -> scenario.cell(n, z).floor()
                                        == scenario.cell(n, z).ceiling()
                                ? scenario.cell(n, z).floor()
                                : 0),
                Grid.of(scenario, state::total),
                state.price(),
                state.shadowPrice(),
                Grid.of(scenario, calibration.fit()::error),
                Grid.of(scenario, calibration.fit()::mismatch),
                remarks,
                details,
                List.of(),
                calibration.solution().rounds());
    }

    /** With the observations of the excused cells as they were made, and not as the solver had them. */
    public BaseYear excusing(List<Excuse> cells) {
        double[][] made = observed.toArray();
        cells.forEach(cell -> made[cell.sector()][cell.zone()] = cell.total());
        return new BaseYear(
                method,
                sectors,
                kinds,
                zones,
                cellZones,
                new Grid(made),
                modelled,
                price,
                shadowPrice,
                fitError,
                mismatch,
                remarks,
                details,
                cells,
                rounds);
    }

    public boolean converged() {
        return remarks.stream().noneMatch(Remark::isError);
    }

    /** The messages that say why it has not converged. */
    public List<String> errors() {
        return remarks.stream().filter(Remark::isError).map(Remark::toString).toList();
    }

    public CellResult cell(int n, int z) {
        return new CellResult(
                n, z, observed.at(n, z), modelled.at(n, z), price.at(n, z), shadowPrice.at(n, z), fitError.at(n, z));
    }

    /** The indices of the sectors that have shadow prices: those that something consumes. */
    public List<Integer> pricedSectors() {
        return IntStream.range(0, sectors.size())
                .filter(n -> kinds.get(n) != Kind.EXOGENOUS)
                .boxed()
                .toList();
    }

    public List<Integer> sectors(Kind kind) {
        return IntStream.range(0, sectors.size())
                .filter(n -> kinds.get(n) == kind)
                .boxed()
                .toList();
    }

    /** The cells of a sector that produce, should produce, or have a shadow price. */
    public List<CellResult> cells(int sector) {
        List<CellResult> cells = new ArrayList<>();
        for (int z : cellZones) {
            CellResult cell = cell(sector, z);
            if (cell.size() != 0 || cell.shadowPrice() != 0) {
                cells.add(cell);
            }
        }
        return cells;
    }

    /** Those cells of every sector that has shadow prices. */
    public List<CellResult> pricedCells() {
        return pricedSectors().stream().flatMap(n -> cells(n).stream()).toList();
    }

    /** The cell with the largest value; NaN counts as the largest, and the first wins a tie. */
    public static Optional<CellResult> worst(List<CellResult> cells, ToDoubleFunction<CellResult> value) {
        return cells.stream().max(Comparator.comparingDouble(value));
    }

    public double maxRatio() {
        return worst(pricedCells(), CellResult::ratio).map(CellResult::ratio).orElse(0.0);
    }

    public double maxFitError() {
        return Vectors.maxAbs(Vectors.flatten(fitError.toArray()));
    }

    public double maxMismatch() {
        return Vectors.maxAbs(Vectors.flatten(mismatch.toArray()));
    }

    /** For messages: {@code sector 7 'Flats' in zone 3 'Harbour'}. */
    public String describe(CellResult cell) {
        return "sector " + sectors.get(cell.sector()) + " in zone " + zones.get(cell.zone());
    }

    /** For tables and charts: {@code 7 Flats}. */
    public String sectorName(int sector) {
        return DisplayText.name(sectors.get(sector));
    }

    public String zoneName(int zone) {
        return DisplayText.name(zones.get(zone));
    }
}
