# The public benchmarks. A board shows the runs on its data set and samplings, and beneath them the
# published rows, each with a figure for every sampling and metric in turn.
- name: etth1
  title: TSI-Bench, ETTh1
  samplings: &tsibench [point01, point05, point09, subseq05, block05]
  metrics: {mae_hidden: MAE}
  note: >-
    Published figures are means of five runs, from HELIX's edition of TSI-Bench
    (github.com/milaogou/HELIX). Published models train on the training split and see one test
    window at a time, as do the rows marked so and PyPOTS; every other row fills the whole series,
    and so sees more. The masks were rebuilt from that edition's seed and have its missing rates,
    but only point05 also gives its figure for linear interpolation within a window: 0.2115, 0.2670,
    0.6259, 0.7160 and 0.5296 here, against 0.197, 0.267, 0.616, 0.722 and 0.527. The published
    SAITS has 88 million weights, and the one run here half a million.
  published:
    SAITS: [0.150, 0.208, 0.440, 0.620, 0.422]
    ImputeFormer: [0.202, 0.296, 0.492, 0.520, 0.404]
    HELIX: [0.128, 0.189, 0.429, 0.489, 0.372]
    Best of HELIX's variants: [0.123, 0.188, 0.411, 0.487, 0.352]
- name: italy_air
  title: TSI-Bench, ItalyAir
  samplings: *tsibench
  metrics: {mae_hidden: MAE}
  note: >-
    The source and the protocol are those of ETTh1. The missing code, -200, stays as data, because
    the benchmark keeps it.
  published:
    Best of HELIX's variants: [0.109, 0.185, 0.463, 0.284, 0.317]
- name: beijing_air
  title: TSI-Bench, BeijingAir
  samplings: [point01, point05, point09]
  metrics: {mae_hidden: MAE}
  note: >-
    The source and the protocol are those of ETTh1, but the published masks could not be rebuilt:
    these hide the same shares of the cells, at random.
  published:
    Best of HELIX's variants: [0.073, 0.102, 0.184]
- name: hangzhou
  title: Hangzhou metro
  samplings: [rm03, rm07, nm03, bm03]
  metrics: {mape_hidden: MAPE, rmse_hidden: RMSE}
  note: >-
    The masks and the published figures are transdim's (github.com/xinychen/transdim), whose
    settings were picked on the test entries. MAPE is a fraction.
  published:
    The better of LRTC-TNN and LATC: [0.1863, 24.95, 0.2014, 28.25, 0.1939, 47.38, 0.2137, 28.64]
- name: aqi36
  title: AQI-36
  samplings: [native]
  metrics: {mae_hidden: MAE, crps: CRPS}
  note: >-
    Published figures are from Marisca et al. 2022, Table 1. Those models never train on the test
    months, while every method run here sees those months' observed readings. The two diffusion
    models' figures are as commonly quoted; we have not checked them at their source.
  published:
    BRITS: [14.50, .nan]
    GRIN: [12.08, .nan]
    SPIN: [11.77, .nan]
    SPIN-H: [10.89, .nan]
    CSDI: [9.60, 0.108]
    PriSTI: [9.03, 0.100]
- name: tharandt
  title: Tharandt flux tower
  samplings: [flux_hours, flux_weeks]
  metrics: {mae_NEE: NEE, mae_LE: LE, mae_H: H}
  note: >-
    MAE of the carbon flux in umol/m2/s, and of the latent and sensible heat in W/m2. The masks are
    this project's, so there is no published figure. "Standard" is MDS with its usual tolerances.
- name: trentino_rain
  title: Trentino's daily rain
  samplings: [random, blocks]
  metrics: {mae_hidden: MAE, rmse_hidden: RMSE, total_hidden: sum over the truth}
  note: In mm. The masks are this project's, so there is no published figure.
- name: alboran
  title: Alboran Sea under clouds
  samplings: [clouds]
  metrics: {mae_hidden: MAE, rmse_hidden: RMSE}
  note: >-
    In kelvin. The mask is this project's, so there is no published figure. Every hidden reading is
    scored, also at the cells that DINEOF's own program would leave empty.
- name: aqi36_live
  title: AQI-36, from the past alone
  samplings: [native]
  metrics: {mae_hidden: MAE, coverage: covered}
  note: >-
    AQI-36's own entries. Each model is learned from the eight months that are not scored, and no
    estimate depends on a later reading of the other four.
- name: aqi36_stations
  title: AQI-36, stations with no reading
  samplings: [seed1, seed2, seed3, seed4]
  metrics: {mae_hidden: MAE, coverage: covered}
  note: >-
    The protocol is that of KITS (github.com/Sam1224/KITS). We have not checked that its columns are
    in our order, so its figure is not quoted.
- name: aqi36
  suffix: _peaks
  title: AQI-36, with the peaks lost
  samplings: [peaks]
  metrics: {mae_hidden: MAE, coverage: covered}
  note: Each station loses a tenth of its readings, the higher ones more often.
- name: beijing_stations
  title: Beijing, one analyser out
  samplings: [analysers]
  metrics: {mae_PM2.5: PM2.5, mae_NO2: NO2, mae_O3: O3, coverage: covered}
  setups: {placed=false: without positions}
  note: MAE in ug/m3, at five stations that measure ten quantities each.
- name: tharandt
  suffix: _drivers
  title: Tharandt, from the weather alone
  samplings: [tower_day, tower_week, tower_month]
  metrics: {rmse_NEE: RMSE, coverage: covered}
  note: RMSE of the carbon flux in umol/m2/s, with all that the anemometer measures lost together.
- name: trentino_heat
  title: Trentino's temperatures, stations with no reading
  samplings: [stations]
  metrics: {mae_hidden: MAE, coverage: covered}
  note: In kelvin. Inverse distance takes out each day's lapse rate; ordinary kriging knows no heights.
- name: storm
  title: One generated snapshot
  samplings: [stations]
  metrics: {rmse_hidden: RMSE, coverage: covered}
  note: A skewed field in bands, with 100 of its 500 sites given.
