title: Load log
source: Klein 8.1
about: >
  A log is a spectrum whose rows have a time or a duration in place of a share. It is reduced to load classes that do
  the same damage as its rows. Classes without a share of the time hold its peaks. These keys say what was found in it,
  so that a duty gives the same answer without the file.

inputs:
  log: {title: Load log, kind: group}
  log.gaps:
    title: What a gap in the log's times means
    choices: {pause: [Unterbrechung], held: [gehalten]}
    enquiry: never
  log.gaps_as_read:
    title: How the gaps counted when the log was read
    choices: {pause: [Unterbrechung], held: [gehalten]}
    enquiry: never
  log.duration: {title: Length of the log, symbol: t_log, unit: s, above: 0, adjustable: never}
  log.top_at: {title: Time of the top torque in the log, kind: text, example: "10:41:07", enquiry: never}
  log.direction:
    title: Direction of the load in the log
    choices: {one way: [eine Richtung], both ways: [beide Richtungen]}
    implies: {load: {reversing: [both ways]}}
    implies_since: the kind of load follows from the log
  log.course:
    title: Course of the torque in the log
    choices: {pulsating: [schwellend]}
    implies: {load: {pulsating: [pulsating]}}
    implies_since: the kind of load follows from the log
  log.peak: {title: Highest peak in the log, symbol: M_logpeak, unit: Nm, above: 0, harder: up, adjustable: never,
             enquiry: never}
  log.worst_tenth:
    {title: Damage done in the worst tenth of the log's time, symbol: p_10, unit: "%", min: 0, max: 100, adjustable: never}
  log.unread_rows:
    title: Rows of the log that could not be read
    symbol: z_log
    kind: integer
    min: 1
    adjustable: never
    makes_provisional: fails nothing, but some rows of the log could not be read
  log.doubtful_columns:
    title: Columns of the table whose reading is in doubt
    kind: text
    example: Deg
    enquiry: never
    makes_provisional: fails nothing, but the spectrum's table leaves a doubt

functions:
  # A class of a log stands for rows at any speed from the lowest up to its own, so the worst of those counts.
  worst_of_class: {of: [own, worst], formula: "min(own, max(min(own), worst))"}
  log_minutes: {of: [], formula: log.duration / 60}
  log_hours: {of: [], formula: log_minutes() / 60}

advice:
  - {when: log.duration < 120, text: "The log covers {duration}."}
  - {when: log.duration >= 120 and log.duration < 7200, text: "The log covers {log_minutes()} minutes."}
  - {when: log.duration >= 7200, text: "The log covers {log_hours()} hours."}
  - {when: given(log.top_at) and top_torque > 0, text: "Its top torque is {top_torque}, at {top_at}."}
  - {when: given(log.direction) and log.direction == 'both ways', text: The load of the log reverses.}
  - {when: given(log.direction) and log.direction == 'one way', text: The load of the log does not reverse.}
  - {when: given(log.course), text: The torque of the log pulsates.}
  - when: given(log.gaps) and given(log.gaps_as_read) and log.gaps_as_read == 'pause'
    text: A gap in its times counts as a pause in the recording.
  - when: given(log.gaps) and given(log.gaps_as_read) and log.gaps_as_read == 'held'
    text: A gap in its times counts as a load that was held.
  - {when: log.worst_tenth >= 0, text: "The worst tenth of its time does {worst_tenth} of the damage."}
  - when: log.unread_rows >= 1
    text: "Rows of the log that could not be read: {unread_rows}. They may hide a higher torque."
    minor: true
  - when: given(log.doubtful_columns)
    text: "These columns of the table may mean something else: {doubtful_columns}. Say what they are, and read it again."
    minor: true
  - when: given(log.duration) and torque_factor > 1
    text: >-
      A log already holds the shocks that its logger saw, and the factor {torque_factor} comes on top of them.

examples:
  - {given: {torque: 1000, log.duration: 60}, expect: {top_torque: 1000}, source: a log adds no factor}
