# The Federal Reserve's announcements on asset purchases and run-off. Amounts are in dollars, and
# times are New York's. USMPD is the San Francisco Fed's US Monetary Policy Event-Study Database.
# The choice of events, and their groups, programmes, kinds and labels, are model-labelled.
bank: Fed
events:
  - {date: 2008-11-25, time: '08:15 ET', group: easing, programme: QE1, kind: launch, label: Purchases of agency debt and MBS announced, confirmed_by: 'date, time and content: Jarocinski-Karadi surprise file'}
  - {date: 2008-12-01, group: easing, programme: QE1, kind: signal, label: Speech by Bernanke, confirmed_by: 'date and content: Krishnamurthy and Vissing-Jorgensen''s slides'}
  - {date: 2008-12-16, time: '14:11 ET', group: easing, programme: QE1, kind: signal, label: Treasury purchases under study, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2009-01-28, time: '14:15 ET', group: easing, programme: QE1, kind: signal, label: Ready to buy Treasuries, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2009-03-18, time: '14:15 ET', group: easing, programme: QE1, kind: expansion, label: 300 bn of Treasuries and 750 bn more MBS, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2009-08-12, time: '14:15 ET', group: tightening, programme: QE1, kind: taper, label: Treasury buying slows and ends in October, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2009-09-23, time: '14:15 ET', group: tightening, programme: QE1, kind: taper, label: Agency and MBS buying slows, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2009-11-04, time: '14:15 ET', group: tightening, programme: QE1, kind: taper, label: Agency debt cut to about 175 bn, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2010-08-10, time: '14:15 ET', group: easing, programme: QE2, kind: reinvestment, label: Agency principal reinvested in Treasuries, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2010-08-27, time: '10:00 ET', group: easing, programme: QE2, kind: signal, label: Jackson Hole speech, confirmed_by: 'date and time: text of the speech; content: press reports'}
  - {date: 2010-09-21, time: '14:15 ET', group: easing, programme: QE2, kind: signal, label: Ready to ease further, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2010-11-03, time: '14:15 ET', group: easing, programme: QE2, kind: launch, label: 600 bn of Treasuries, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2011-09-21, time: '14:15 ET', group: easing, programme: MEP, kind: launch, label: 400 bn moved from short to long Treasuries, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2012-06-20, time: '12:30 ET', group: easing, programme: MEP, kind: expansion, label: Maturity extension continued, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2012-08-31, group: easing, programme: QE3, kind: signal, label: Jackson Hole speech, confirmed_by: 'date and content: press reports'}
  - {date: 2012-09-13, time: '12:30 ET', group: easing, programme: QE3, kind: launch, label: 40 bn of MBS a month, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2012-12-12, time: '12:30 ET', group: easing, programme: QE3, kind: expansion, label: 45 bn of Treasuries a month added, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2013-05-22, group: tightening, programme: QE3, kind: signal, label: Testimony raises a taper, confirmed_by: 'date: record of the Senate hearing; content: the FRED Blog and press reports'}
  - {date: 2013-06-19, time: '14:30 ET', group: tightening, programme: QE3, kind: signal, label: Press conference outlines the taper, confirmed_by: 'date and time: USMPD; content: press reports'}
  - {date: 2013-09-18, time: '14:00 ET', group: easing, programme: QE3, kind: signal, label: Taper put off, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2013-12-18, time: '14:00 ET', group: tightening, programme: QE3, kind: taper, label: Taper begins, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2014-10-29, time: '14:00 ET', group: tightening, programme: QE3, kind: end, label: Purchases end, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2017-06-14, time: '14:00 ET', group: tightening, programme: QT1, kind: signal, label: Plan for run-off published, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2017-09-20, time: '14:00 ET', group: tightening, programme: QT1, kind: launch, label: Run-off from October, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2019-03-20, time: '14:00 ET', group: easing, programme: QT1, kind: taper, label: Run-off to end in September, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2019-07-31, time: '14:00 ET', group: easing, programme: QT1, kind: end, label: Run-off ends two months early, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2020-03-15, time: '17:00 ET', group: easing, programme: QE4, kind: launch, label: 500 bn of Treasuries and 200 bn of MBS, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2020-03-23, time: '08:00 ET', group: easing, programme: QE4, kind: expansion, label: Purchases in whatever amount is needed, confirmed_by: 'date and time: USMPD; content: text of the FOMC statement'}
  - {date: 2020-12-16, time: '14:00 ET', group: easing, programme: QE4, kind: details, label: 120 bn a month tied to progress on the goals, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2021-09-22, time: '14:00 ET', group: tightening, programme: QE4, kind: signal, label: A taper may come soon, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2021-11-03, time: '14:00 ET', group: tightening, programme: QE4, kind: taper, label: Taper begins, confirmed_by: 'date and time: USMPD; content: press reports'}
  - {date: 2021-12-15, time: '14:00 ET', group: tightening, programme: QE4, kind: taper, label: Purchases down to 60 bn a month from January, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2022-05-04, time: '14:00 ET', group: tightening, programme: QT2, kind: launch, label: Run-off from June, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2024-05-01, time: '14:00 ET', group: easing, programme: QT2, kind: taper, label: Treasury run-off capped at 25 bn a month, confirmed_by: 'date and time: USMPD; content: text of the FOMC minutes'}
  - {date: 2025-03-19, time: '14:00 ET', group: easing, programme: QT2, kind: taper, label: Treasury run-off capped at 5 bn a month, confirmed_by: 'date and time: USMPD; content: press reports'}
  - {date: 2025-10-29, time: '14:00 ET', group: easing, programme: QT2, kind: end, label: Run-off ends in December, confirmed_by: 'date and time: USMPD; content: press reports'}
  - {date: 2025-12-10, time: '14:00 ET', group: easing, programme: RMP, kind: launch, label: Treasury bills bought to keep reserves ample, confirmed_by: 'date and content: second-hand reports; time: model-recalled'}
