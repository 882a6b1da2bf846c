package org.lcal.engine.stages;

import java.util.Optional;
import org.lcal.engine.io.tranus.TranusProject;

/**
 * One round of the loop with a transport model.
 *
 * @param round stands for the costs, so that nothing of another round counts as current
 * @param project on the round's costs; absent while the modeller's own is read
 */
public record Trial(int round, Optional<TranusProject> project) {}
