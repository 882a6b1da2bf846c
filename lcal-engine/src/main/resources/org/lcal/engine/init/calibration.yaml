# yaml-language-server: $schema=schemas/calibration.schema.json
# Settings for mvn verify. All are optional: remove the first # of those that you want.
# Sectors and zones go by id or by name.
@SETTINGS@

# Estimate the parameters from the evidence that the project has.
# estimate:
#   balance: {}
#   housing: {}
#   location: {}

# A later observed year, against which the model's prediction is tested.
# secondYear: src/main/second-year
# One more, which no estimate sees.
# thirdYear: src/main/third-year

# Hold floorspace at its supply in later scenarios, so that rents respond.
# forecast: {fixedSupply: true}

# mvn lcal:transport runs Tranus's transport model until it agrees with land use. For another model, name its command.
# transport:
#   command: [python, assign.py, "{flows}", "{costs}"]

# Without a limit the build only asks that the model converges.
# gate:
#   # The error of each sector with all shadow prices at 0.
#   maxMisfit: 0.25
#   # The forecasts must make sense: more homes do not raise a zone's rent, and five more laws.
#   realistic: true
#   # A shadow price as a share of its price.
#   maxRatio: 0.25
#   minSize: 10
#   exempt:
#     - {sector: 1, zone: 1, reason: Say why this cell may differ.}
#   # With flows or a mean disutility under estimate.location, the error of the mean trip cost.
#   # maxTripCostError: 0.05
#   # After mvn lcal:transport, the costs must still belong to the flows and the networks.
#   # transportUpToDate: true
#   # With a second year, the model's error over that of the best naive rival.
#   # maxHindcastRatio: 1

# The pruned model keeps the fewest shadow prices that leave this misfit.
prune: {maxMisfit: 0.05}
