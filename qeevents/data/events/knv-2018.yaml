# The SMP and OMT announcements of Krishnamurthy, Nagel and Vissing-Jorgensen (2018), as Neves
# (2025) quotes them: raw two-day changes. The paper's LTRO dates are left out.
bank: ECB
window: "0:1"
model: none
events:
  # It came in the night, before Tokyo closed. The hour is model-recalled.
  - {date: 2010-05-10, group: SMP, programme: SMP, kind: launch, label: SMP launch, confirmed_by: 'date: index of ECB releases; content: press or central bank pages', announced_at: '2010-05-10 03:15+02:00'}
  - {date: 2011-08-07, group: SMP, programme: SMP, kind: expansion, label: SMP widened, confirmed_by: 'date: index of ECB releases; content: press or central bank pages'}
  - {date: 2012-07-26, group: OMT, programme: OMT, kind: signal, label: London speech, confirmed_by: 'date and content: press reports'}
  - {date: 2012-08-02, group: OMT, programme: OMT, kind: signal, label: OMT outlined, confirmed_by: 'date: meeting lists; content: central bank page giving the month'}
  - {date: 2012-09-06, group: OMT, programme: OMT, kind: launch, label: OMT launch, confirmed_by: 'date: index of ECB releases; content: press or central bank pages'}
