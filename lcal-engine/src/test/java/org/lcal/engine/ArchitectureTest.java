package org.lcal.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String[] METHODS = {
        "..engine.calibration..", "..synthesis..", "..pruning..", "..engine.estimation..", "..tuning.."
    };
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.lcal.engine");

    @Test
    void dataFlowsOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("numerics")
                .definedBy("..numerics..")
                .layer("model")
                .definedBy("..engine.model..")
                .layer("methods")
                .definedBy(METHODS)
                .layer("io")
                .definedBy("..engine.io..")
                .layer("review")
                .definedBy("..review..")
                .layer("pipeline")
                .definedBy("..pipeline..")
                .whereLayer("numerics")
                .mayNotAccessAnyLayer()
                .whereLayer("model")
                .mayOnlyAccessLayers("numerics")
                .whereLayer("methods")
                .mayOnlyAccessLayers("numerics", "model")
                .whereLayer("io")
                .mayOnlyAccessLayers("numerics", "model", "methods")
                .whereLayer("pipeline")
                .mayNotBeAccessedByAnyLayer()
                .check(ENGINE);
        slices().matching("org.lcal.engine.(**)").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void theMathematicsTouchesNoFile() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..engine.io..", "..review..", "..pipeline..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.nio..")
                .check(ENGINE);
    }

    /** These differ in the last bit between JVMs. */
    @ParameterizedTest
    @ValueSource(strings = {"exp", "expm1", "log", "log10", "log1p", "sin", "cos"})
    void transcendentalFunctionsAreStrict(String name) {
        noClasses()
                .should()
                .callMethod(Math.class, name, double.class)
                .orShould()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(ENGINE);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        assertThat(ENGINE.stream()
                        .filter(type -> type.getPackageName().endsWith("pipeline")
                                && Modifier.isPublic(type.reflect().getModifiers()))
                        .flatMap(type -> Arrays.stream(type.reflect().getMethods()))
                        .map(Method::toGenericString))
                .isNotEmpty()
                .noneMatch(signature -> signature.matches(".*org\\.lcal\\.engine\\.(?!pipeline).*"));
    }
}
