gate:
  maxRatio: 0.25
  exempt:
    - sector: Flats
      zone: University
      reason: Student halls are let below the market rent.
