package org.lcal.engine.stages;

import java.util.List;
import java.util.stream.Stream;
import org.lcal.engine.build.Stage;

/** Every stage that has a name. A test makes sure that none is missing, since one that is would never be current. */
final class Graph {
    /** When one of these runs, no earlier verdict holds. */
    static final List<Stage<?>> BEHIND_VERDICT = List.of(
            ValidateGoal.STAGE,
            EstimateGoal.FIT,
            SensitivityGoal.STAGE,
            TuneGoal.STAGE,
            SynthesizeGoal.STAGE,
            CalibrateGoal.STAGE,
            PruneGoal.STAGE,
            ForecastGoal.CENTRAL,
            CheckGoal.VERDICT,
            ReportGoal.STAGE);

    static final List<Stage<?>> ALL = Stream.<List<? extends Stage<?>>>of(
                    List.copyOf(Options.SKIPS.values()),
                    List.of(
                            Options.NAME,
                            Options.TIMESTAMP,
                            Options.MAX_RATIO,
                            Options.LOCK_UP_TO_DATE,
                            Locks.BASELINE),
                    SettingsFile.SECTIONS,
                    List.of(
                            ValidateGoal.FORESEEN,
                            Sources.ACCEPTED_ORDER,
                            Models.SCOPE,
                            Steps.TAKEN,
                            CalibrateGoal.INPUTS,
                            MapOutlines.OF_COSTS,
                            Provenance.CHECKSUMS),
                    List.of(EstimateGoal.BALANCE, EstimateGoal.PLAN, EstimateGoal.STAGE),
                    List.of(TransportSources.TRIAL, TransportCheck.STAGE),
                    List.of(SearchPlan.STAGE, SensitivityGoal.WANTED),
                    List.of(ForecastGoal.STAGE, RealismChecks.START, RealismChecks.EXPERIMENTS, RealismChecks.STAGE),
                    BEHIND_VERDICT,
                    List.of(PackageGoal.FULL_ZIP, PackageGoal.PRUNED_ZIP, PackageGoal.LOCK))
            .<Stage<?>>flatMap(List::stream)
            .toList();

    private Graph() {}
}
