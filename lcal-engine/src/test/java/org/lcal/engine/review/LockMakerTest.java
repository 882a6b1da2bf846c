package org.lcal.engine.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lcal.engine.review.MadeUp.FLATS;
import static org.lcal.engine.review.MadeUp.NO_INPUTS;
import static org.lcal.engine.review.MadeUp.ZONES;
import static org.lcal.engine.review.MadeUp.baseYear;
import static org.lcal.engine.review.MadeUp.lock;
import static org.lcal.engine.review.MadeUp.results;
import static org.lcal.engine.review.MadeUp.solved;
import static org.lcal.engine.review.MadeUp.unsolved;
import static org.lcal.engine.review.MadeUp.withHindcast;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lcal.engine.diagnosis.Finding.Cause;

/** The digits are those that docs/formats.md promises. */
class LockMakerTest {
    private static Lock of(BaseYear year) {
        return LockMaker.of(year, NO_INPUTS, Optional.empty(), Lock.FORMAT);
    }

    private static Lock of(ModelResults results) {
        return LockMaker.of(results, Optional.empty(), Lock.FORMAT, false);
    }

    private static List<String> lines(Lock lock, String start) {
        return lock.text().lines().filter(line -> line.startsWith(start)).toList();
    }

    @Test
    void ratiosHaveFourDecimalsAndShadowPricesEndAtThePricesFourthDigit() {
        BaseYear year = new Sketch()
                .local(-1.23456, 12.3456, 2, -2, 0)
                .prices(10, 2000, 0, 0, 0)
                .baseYear();

        assertThat(lines(of(year), "sector 1 zone"))
                .containsExactly(
                        "sector 1 zone 1 ratio = -0.1235",
                        "sector 1 zone 1 shadowPrice = -1.23",
                        "sector 1 zone 2 ratio = 0.0062",
                        "sector 1 zone 2 shadowPrice = 12",
                        "sector 1 zone 3 ratio = Infinity",
                        "sector 1 zone 3 shadowPrice = 2",
                        "sector 1 zone 4 ratio = -Infinity",
                        "sector 1 zone 4 shadowPrice = -2",
                        "sector 1 zone 5 ratio = 0",
                        "sector 1 zone 5 shadowPrice = 0");
    }

    @Test
    void theMethodAndAllNamesAreRecorded() {
        assertThat(of(baseYear(0, 0, 0, 0)).entries())
                .containsEntry("calibration converged", "true")
                .containsEntry("calibration method", "newton")
                .containsEntry("sector 1 name", "\"Jobs\"")
                .containsEntry("zone 40 name", "\"Zone4\"");
        assertThat(of(new Sketch().local(0).remark(Cause.NOT_FITTED, 0).baseYear())
                        .entries())
                .containsEntry("calibration converged", "false");
    }

    @ParameterizedTest
    @CsvSource({"1, in zone order", "2, by id"})
    void parametersHaveSixDigitsAndEachFormatItsOwnChecksums(int format, String checksum) {
        InputRecord inputs = new InputRecord(
                new TreeMap<>(Map.of("input zones", "by id")),
                new TreeMap<>(Map.of("input zones", "in zone order")),
                new TreeMap<>(Map.of("parameter a", 0.00123456789, "parameter b", -1234567.89)));

        assertThat(LockMaker.of(baseYear(0, 0, 0, 0), inputs, Optional.empty(), format)
                        .entries())
                .containsEntry("input zones", checksum)
                .containsEntry("parameter a", "0.00123457")
                .containsEntry("parameter b", "-1234570");
    }

    @Test
    void noiseAcrossTheEdgeOfADigitChangesNothing() {
        Lock accepted = LockMaker.of(baseYear(1.2345 - 1e-9, 0, 0, 0), NO_INPUTS, Optional.empty(), Lock.FORMAT);

        assertThat(LockMaker.of(baseYear(1.2345 + 1e-9, 0, 0, 0), NO_INPUTS, Optional.empty(), Lock.FORMAT))
                .isNotEqualTo(accepted);
        assertThat(LockMaker.of(baseYear(1.2345 + 1e-9, 0, 0, 0), NO_INPUTS, Optional.of(accepted), Lock.FORMAT))
                .isEqualTo(accepted);
        assertThat(LockMaker.of(baseYear(1.236, 0, 0, 0), NO_INPUTS, Optional.of(accepted), Lock.FORMAT)
                        .changesFrom(accepted))
                .containsExactly("- sector 2 zone 10 ratio = 0.1234", "+ sector 2 zone 10 ratio = 0.1236");
    }

    @Test
    void aLockIsNeverWrongByMoreThanThreeQuartersOfItsLastDigit() {
        Random random = new Random(3);
        Lock lock = of(baseYear(0, 0, 0, 0));
        double ratio = 0;
        for (int k = 0; k < 100; k++) {
            ratio += 1e-4 * (random.nextDouble() - 0.4);
            lock = LockMaker.of(baseYear(10 * ratio, 0, 0, 0), NO_INPUTS, Optional.of(lock), Lock.FORMAT);

            assertThat(lock.ratio(FLATS, ZONES.get(0)).orElseThrow()).isCloseTo(ratio, within(0.75e-4));
        }
    }

    @Test
    void forecastsHaveProductionAndRentsToFourDigits() {
        assertThat(lines(of(results(solved("35A", "25A", 123456, 0, 0.0123456, 0), unsolved("35B"))), "forecast"))
                .containsExactly(
                        "forecast 35A name = \"Later\"",
                        "forecast 35A sector 2 zone 10 price = 11",
                        "forecast 35A sector 2 zone 10 production = 123500",
                        "forecast 35A sector 2 zone 30 price = 13",
                        "forecast 35A sector 2 zone 30 production = 0.01235",
                        "forecast 35A sector 3 zone 10 production = 60",
                        "forecast 35A solved = true",
                        "forecast 35B name = \"\"",
                        "forecast 35B solved = false");
    }

    @Test
    void tripsAndTheSecondYearAreAddedUnlessTheFormatIsTheFirst() {
        BaseYear year = withHindcast().baseYear();

        assertThat(of(withHindcast()).changesFrom(of(year)))
                .containsExactly(
                        "+ hindcast sector 3 error = 0.125",
                        "+ trips sector 3 meanDisutility = 30",
                        "+ trips sector 3 meanMoney = 1.235");
        assertThat(LockMaker.of(withHindcast(), Optional.empty(), 1, false)).isEqualTo(new Lock(1, of(year).entries()));
    }

    @Test
    void earlierForecastsStayOnlyIfForecastingWasSkipped() {
        ModelResults none = results(Optional.empty());
        Optional<Lock> earlier =
                Optional.of(lock("forecast 35A solved = true", "hindcast sector 3 error = 0.1", "zone 99 name = \"\""));

        assertThat(LockMaker.of(none, earlier, Lock.FORMAT, true).changesFrom(of(none)))
                .containsExactly("+ forecast 35A solved = true", "+ hindcast sector 3 error = 0.1");
        assertThat(LockMaker.of(none, earlier, Lock.FORMAT, false)).isEqualTo(of(none));
    }
}
