package org.lcal.engine.stages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lcal.engine.build.Context;
import org.lcal.engine.build.Stage;
import org.lcal.engine.io.files.Folders;
import org.lcal.engine.io.problems.Place;
import org.lcal.engine.io.problems.Range;
import org.lcal.engine.io.settings.GateSettings;
import org.lcal.engine.report.blocks.Block;
import org.lcal.engine.report.data.JunitXml;
import org.lcal.engine.report.summaries.VerdictSummary;
import org.lcal.engine.review.BaseYear;
import org.lcal.engine.review.DataChecks;
import org.lcal.engine.review.Gate;
import org.lcal.engine.review.Lock;
import org.lcal.engine.review.ModelResults;
import org.lcal.engine.review.Verdict;
import org.lcal.engine.wording.DisplayText;

/** Brings a calibration together with its baseline and the gate, and fails if the verdict does. */
final class CheckGoal implements Task {
    static final Stage<Verdict> VERDICT = Stage.stored("verdict", context -> judge(context, Set.of()));

    private static final int SHOWN = 20;
    private static final int LINES_OF_LOCK = 10;

    /** The verdict without the stages that a watch has left for later. */
    static Verdict judge(Context context, Set<Stage<?>> pending) {
        ModelResults results = ForecastGoal.results(context);
        BaseYear baseYear = results.baseYear();
        GateSettings stated = context.get(SettingsFile.GATE);
        GateSettings settings = context.get(Options.MAX_RATIO)
                .map(limit -> stated.withMaxRatio(
                        Range.NOT_NEGATIVE.require(limit, new Place("command line", 0), "lcal.maxRatio")))
                .orElse(stated);
        Gate gate = new Gate(settings, baseYear.sectors(), baseYear.zones(), Reading.problems(context));
        Optional<Lock> baseline = context.get(Locks.TO_COMPARE);
        List<Verdict.Check> more = new ArrayList<>(gate.judgeEvidence(results, baseline));
        if (!pending.contains(RealismChecks.EXPERIMENTS)) {
            more.addAll(RealismChecks.checks(context, settings.realistic()));
        }
        context.get(TransportCheck.STAGE).check(settings.transportUpToDate()).ifPresent(more::add);
        EstimateGoal.check(context).ifPresent(more::add);
        more.addAll(DataChecks.of(baseYear, context.get(ValidateGoal.STAGE).warnings(), baseline));
        if (context.get(Options.LOCK_UP_TO_DATE).orElse(settings.lockUpToDate())) {
            more.add(lockCheck(context));
        }
        if (!pending.contains(SynthesizeGoal.STAGE)) {
            SynthesizeGoal.failure(context)
                    .ifPresent(
                            why -> more.add(Verdict.Check.required("self-test", "the synthetic twin", List.of(why))));
        }
        if (context.get(SettingsFile.PRUNE).mainArtifact()) {
            more.addAll(prunedChecks(gate, context));
        }
        return gate.judge(baseYear, baseline).and(more);
    }

    private static List<Verdict.Check> prunedChecks(Gate gate, Context context) {
        String rule = "prune.mainArtifact";
        String subject = "the pruned calibration";
        return PruneGoal.pruned(context)
                .map(pruned -> Stream.concat(
                                PruneGoal.caution(pruned, context).stream()
                                        .map(why -> new Verdict.Check(
                                                rule,
                                                subject,
                                                "of use",
                                                "in doubt",
                                                Verdict.Status.WARN,
                                                List.of(why))),
                                gate.judgePruned(pruned.baseYear()).stream())
                        .toList())
                .orElse(List.of(Verdict.Check.required(
                        rule, subject, List.of(rule + " is set, but there is no pruned calibration."))));
    }

    private static Verdict.Check lockCheck(Context context) {
        Optional<Lock> accepted = context.get(Locks.ACCEPTED);
        List<String> messages = new ArrayList<>();
        List<String> changes = accepted.map(
                        lock -> Locks.present(context, accepted).changesFrom(lock))
                .orElse(List.of());
        if (accepted.isEmpty() || !changes.isEmpty()) {
            messages.add(Layout.LOCK + (accepted.isEmpty() ? " is missing." : " is out of date.")
                    + " Run mvn lcal:accept and commit the file.");
            messages.addAll(Block.Items.capped(changes, LINES_OF_LOCK).items());
        }
        return Verdict.Check.required("gate.lockUpToDate", Layout.LOCK, messages);
    }

    @Override
    public List<Stage<?>> stages(Context context) {
        return Options.skips(context, Goal.REPORT)
                ? List.of(SynthesizeGoal.STAGE, ForecastGoal.STAGE, RealismChecks.EXPERIMENTS, VERDICT)
                : new ReportGoal().stages(context);
    }

    @Override
    public void tell(Context context, Console console) throws IOException {
        Verdict verdict = context.get(VERDICT);
        Optional<String> where = ReportGoal.where(context);
        Folders.writeText(Layout.of(context).junit(), JunitXml.of("lcal", verdict));
        context.get(Locks.BASELINE).tell(console);
        context.get(TransportCheck.STAGE).notes().forEach(console::infoOnce);
        if (Options.skips(context, Goal.SYNTHESIZE)) {
            console.warn("The self-test was skipped, so this verdict does not cover it.");
        }
        console.warnOnce(
                verdict.checks().stream()
                        .filter(check -> check.status() == Verdict.Status.WARN
                                && !check.rule().equals(DataChecks.INPUT))
                        .flatMap(check -> check.messages().stream())
                        .toList(),
                SHOWN);
        if (verdict.status() == Verdict.Status.FAIL) {
            List<String> lines = new ArrayList<>(Block.Items.capped(verdict.messages(Verdict.Status.FAIL), SHOWN)
                    .items());
            where.ifPresent(lines::add);
            console.fail("The calibration does not pass the gate:", lines);
            return;
        }
        console.info(
                verdict.headline() + ", " + DisplayText.count(verdict.checks().size(), "check") + ". "
                        + VerdictSummary.of(context.get(CalibrateGoal.STAGE).baseYear(), verdict));
        where.ifPresent(console::info);
    }
}
