package org.lcal.engine.report.summaries;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lcal.engine.model.Label;
import org.lcal.engine.numerics.Numbers;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.synthesis.Recovery;
import org.lcal.engine.synthesis.SelfTest;
import org.lcal.engine.synthesis.StartStudy;
import org.lcal.engine.synthesis.SynthesisOptions;
import org.lcal.engine.wording.DisplayText;

/** What the self-test found. */
public final class SelfTestSummary {
    private SelfTestSummary() {}

    /** The result in a sentence. */
    public static String of(SelfTest test, List<Label> sectors, List<Label> zones) {
        Recovery recovery = test.recovery();
        String truth = test.truth() == SynthesisOptions.Truth.ZERO ? "all 0" : "random";
        return recovery.recovered()
                ? "The solver recovers the twin's true shadow prices (" + truth + ") to within "
                        + DisplayText.error(recovery.error()) + " of the prices."
                : "The solver does not recover the twin's true shadow prices (" + truth + "): "
                        + miss(recovery, sectors, zones) + ", and the limit is " + Numbers.amount(Recovery.LIMIT) + ".";
    }

    /** A warning if the twin has more than one exact fit. */
    public static Optional<String> ambiguity(SelfTest test, List<Label> sectors, List<Label> zones) {
        return Optional.ofNullable(test.rival())
                .map(rival ->
                        "The observations do not determine every shadow price: from another start the twin fits as well although "
                                + miss(rival, sectors, zones) + ". Its demand hardly responds to its price.");
    }

    private static String miss(Recovery recovery, List<Label> sectors, List<Label> zones) {
        return "that of sector " + sectors.get(recovery.sector()) + " in zone " + zones.get(recovery.zone())
                + " is off by " + Numbers.rounded(recovery.error(), 2, RoundingMode.UP) + " of its price";
    }

    public static Block.Table starts(List<StartStudy> studies) {
        Block.Columns<StartStudy> columns = Block.Table.of(studies)
                .text("Start within", study -> study.method().key());
        IntStream.range(0, StartStudy.STEPS)
                .forEach(step -> columns.number(
                        Numbers.amount(StartStudy.epsilon(step)),
                        study -> study.recovered().get(step).toString()));
        return columns.table();
    }
}
