package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.review.MadeUp.baseYear;
import static org.lcal.engine.review.MadeUp.results;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lcal.engine.calibration.Excuse;
import org.lcal.engine.model.Scenario;
import org.lcal.engine.review.BaseYear.CellResult;
import org.lcal.engine.testing.AppendixB;
import org.lcal.engine.testing.Cases;

class BaseYearTest {
    @Test
    void aCalibrationOfAppendixBShowsThePapersKindsAndObservations() {
        Scenario paper = AppendixB.scenario();
        Scenario scenario =
                paper.withCells((n, z) -> n == 4 && z == 2 ? paper.cell(n, z).withProduction(0, 0) : paper.cell(n, z));

        BaseYear year = Cases.baseYear(Cases.calibrate(scenario));

        assertThat(year.kinds())
                .containsExactly(
                        BaseYear.Kind.EXOGENOUS,
                        BaseYear.Kind.TRANSPORTABLE,
                        BaseYear.Kind.TRANSPORTABLE,
                        BaseYear.Kind.TRANSPORTABLE,
                        BaseYear.Kind.LOCAL);
        assertThat(year.cellZones()).containsExactly(0, 1, 2);
        assertThat(year.observed().row(0)).containsExactly(5000, 800, 1100);
        assertThat(year.observed().row(4)).as("land is free in the last zone").containsExactly(66, 110, 0);
        assertThat(year.modelled().at(4, 0)).isCloseTo(66, within(1e-6));
        assertThat(year.converged()).isTrue();
    }

    @Test
    void aCellIsAsLargeAsItsObservationOrElseAsTheModelHasIt() {
        assertThat(new CellResult(0, 0, 7, 9, 1, 0, 0).size()).isEqualTo(7);
        assertThat(new CellResult(0, 0, 0, 9, 1, 0, 0).size()).isEqualTo(9);
    }

    @Test
    void anEmptyCellCountsOnlyIfItHasAShadowPrice() {
        assertThat(new Sketch().local(0, 1, 0).sizes(0, 0, 5).baseYear().cells(0))
                .extracting(CellResult::zone)
                .containsExactly(1, 2);
    }

    @Test
    void theLargestFiguresIgnoreSigns() {
        BaseYear year = new Sketch().local(1, -4).errors(0.125, -0.25).baseYear();

        assertThat(year.maxRatio()).isEqualTo(0.4);
        assertThat(year.maxFitError()).isEqualTo(0.25);
        assertThat(year.maxMismatch()).isEqualTo(0.25);
    }

    @Test
    void anExcusedCellShowsWhatWasReallyObserved() {
        List<Excuse> excuses = List.of(new Excuse(1, 2, 77, "Barracks"));

        BaseYear year = baseYear(0, 0, 0, 0).excusing(excuses);

        assertThat(year.observed().row(1)).containsExactly(100, 100, 77, 2);
        assertThat(year.modelled().row(1)).containsExactly(100, 100, 100, 2);
        assertThat(year.excuses()).isEqualTo(excuses);
    }

    @Test
    void aSectorIsSummedUpOverTheCellsThatItHas() {
        assertThat(SectorSummary.of(new Sketch()
                        .local(0, 0)
                        .sizes(0, 0)
                        .local(2.5, -7.5)
                        .errors(0.125, 0)
                        .baseYear()))
                .containsExactly(
                        new SectorSummary(1, 2, new CellResult(1, 1, 100, 100, 10, -7.5, 0), 0.5, 0.25, 0.125));
    }

    @Test
    void theScorecardKeepsFloorspaceAndActivityApart() {
        ModelResults results = results(Optional.empty());

        Scorecard card = new Scorecard(results.baseYear(), results.explained(), results.trips());

        assertThat(card.largestRatio(BaseYear.Kind.LOCAL)).isEqualTo(0.4);
        assertThat(card.largestRatio(BaseYear.Kind.TRANSPORTABLE)).isEqualTo(0.05);
        assertThat(card.misfit(BaseYear.Kind.LOCAL)).isEqualTo(0.25);
        assertThat(card.misfit(BaseYear.Kind.TRANSPORTABLE)).isEqualTo(0.5);
        assertThat(card.meanDisutility(2)).isEqualTo(30);
        assertThat(card.meanDisutility(1)).isNaN();
    }
}
