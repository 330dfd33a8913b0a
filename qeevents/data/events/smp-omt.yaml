# The announcements of 2010-12 on which Neves (2025) checks the method. The thesis misprints two
# dates, as 10/03/2010 and 16/07/2012; they are corrected here.
bank: ECB
events:
  # It came in the night, before Tokyo closed. The hour is model-recalled.
  - {date: 2010-05-10, group: SMP, programme: SMP, kind: launch, label: SMP launch, announced_at: '2010-05-10 03:15+02:00'}
  - {date: 2011-08-07, group: SMP, programme: SMP, kind: expansion, label: SMP widened}
  - {date: 2012-07-26, group: OMT, programme: OMT, kind: signal, label: London speech}
  - {date: 2012-08-02, group: OMT, programme: OMT, kind: signal, label: OMT outlined}
  - {date: 2012-09-06, group: OMT, programme: OMT, kind: launch, label: OMT launch}
