title: Driven machine
source: JB 5513
about: >
  The shocks of the driven machine raise the torque for strength, not for life. The factor is the middle of the
  machine's range in JB 5513. Machines that it lacks come from PSS.DriveshaftCalculations, a supplier's sizing library
  that names no origin for them. The usual kind of load of each machine is model-labelled from what the machine does,
  since no standard lists it. A machine that is listed under neither kind has a steady load. So has a class of shock,
  which stands for a machine that is not in the table.

# JB 5513: http://www.cn889.com/en/product/cardanshaftsselection.html
# PSS: https://github.com/anderjeff/PSS.DriveshaftCalculations (ed6a288)

inputs:
  driven:
    title: Driven machine
    level: drive
    also: [driven machine, Arbeitsmaschine]
    gives: [driven_low, driven_high]
    enquiry: first
    rows:
      - source: JB 5513, light shock
        figures: [1.1, 1.3]
        choices: {light shock: [leichte Stöße], generator: [alternator, generator set, Lichtmaschine, Stromaggregat],
                  centrifugal pump: [Kreiselpumpe, fire pump, water pump, sewage pump, Feuerlöschpumpe, Wasserpumpe, Abwasserpumpe],
                  fan: [Ventilator, Lüfter], wood handling machine: [],
                  belt conveyor: [Bandförderer, Förderband, conveyor belt]}
      - source: JB 5513, medium shock
        figures: [1.3, 1.8]
        choices: {medium shock: [mittlere Stöße], multi-cylinder compressor: [],
                  multi-cylinder pump: [hydraulic pump, triplex pump, mud pump, Hydraulikpumpe, Triplexpumpe, Spülpumpe],
                  small section mill: [], continuous wire mill: [Drahtwalzwerk],
                  conveyor main drive: [screw conveyor, chain conveyor, bucket elevator, Förderschnecke, Schneckenförderer, Kettenförderer, Becherwerk]}
      - source: JB 5513, heavy shock
        figures: [2, 3]
        choices: {heavy shock: [schwere Stöße],
                  marine transmission: [Schiffsantrieb, propeller, thruster, water jet, Schiffsschraube, Querstrahlruder, Wasserstrahlantrieb],
                  transport roller table: [Transportrollgang], continuous tube mill: [],
                  continuous working roller table: [], medium section mill: [], single-cylinder compressor: [],
                  single-cylinder pump: [], mixer: [Mischer, Rührwerk, agitator, extruder], press: [Presse],
                  straightening machine: [Richtmaschine, leveller],
                  crane drive: [Kranantrieb, winch, hoist, Winde, Seilwinde, Hubwerk], ball mill: [Kugelmühle]}
      - source: JB 5513, extra heavy shock
        figures: [3, 5]
        choices: {extra heavy shock: [sehr schwere Stöße], paper machine: [Papiermaschine], crane auxiliary drive: [],
                  crusher: [Brecher, jaw crusher, cone crusher, hammer mill, shredder, Backenbrecher, Kegelbrecher, Hammermühle, Schredder],
                  reversing working roller table: [], reeling drive: [Haspel], scale breaker: [], blooming stand: []}
      - source: JB 5513, extreme shock
        figures: [6, 15]
        choices: {extreme shock: [extreme Stöße], feed roller drive: [], plate shear: [Blechschere]}
      - source: PSS, continuous
        figures: [1.2, 1.5]
        choices: {conveyor: [Förderer]}
      - source: PSS, light shock
        figures: [1.5, 2]
        choices: {centrifugal pump with frequent starts: [], generator with frequent starts: [],
                  conveyor with frequent starts: [], fan with frequent starts: [], machine tool: [Werkzeugmaschine],
                  printing machine: [Druckmaschine], paper or textile machine: []}
      - source: PSS, medium shock
        figures: [2.5, 2.5]
        choices: {large fan: [cooling tower fan, Kühlturmventilator], calender: [Kalander],
                  rod or bar mill: [Stabwalzwerk], small pitch roll: [], small tube mill: [],
                  locomotive primary drive: [], heavy paper or textile mill: [], irrigation pump: [],
                  blower: [Gebläse, vacuum pump, Vakuumpumpe]}
      - source: PSS, heavy shock
        figures: [3, 3]
        choices: {crane travel drive: [], bucket wheel reclaimer: [], rotary drill rig: [],
                  locomotive secondary drive: [], continuous slabbing or blooming mill: [],
                  continuous heavy tube mill: [], heavy-duty blower: []}
      - source: PSS, extreme shock
        figures: [4, 6]
        choices: {breast roller drive: [], wrapper roller drive: [],
                  reversing slabbing or blooming mill: [plate mill, reversing mill, Reversierwalzwerk, Blechwalzwerk],
                  vibrating conveyor: [vibrating screen, Schwingsieb]}
    classes: [light shock, medium shock, heavy shock, extra heavy shock, extreme shock]
    families:
      - names: [rolling mill, steel mill, Walzwerk, Walzgerüst]
        choices: [small section mill, medium section mill, continuous wire mill, rod or bar mill, small tube mill,
                  continuous tube mill, continuous heavy tube mill, continuous slabbing or blooming mill, blooming stand,
                  reversing slabbing or blooming mill]
    nouns: {pump: [Pumpe], fan: [Ventilator, Lüfter], blower: [Gebläse], compressor: [Kompressor, Verdichter],
            generator: [Generator], conveyor: [Förderer], mill: [Mühle], crusher: [Brecher], mixer: [Mischer],
            agitator: [Rührwerk], press: [Presse], shear: [Schere], crane: [Kran], winch: [Winde], hoist: [],
            extruder: [], shredder: [], calender: [Kalander]}
    # Each of these is a letter or two away from a word of the table, and names another machine or another job.
    other_words: [miner, blender, cleaner, bleacher, centrifuge, crank, lathe, plane, mower, flower, cable, gravel, grill,
                  hauling, sanding, painting, pruning, peeling, cooking, coupling, suction, Drescher, Wärmepumpe, Wischer]
    implies_since: the usual load of this machine
    implies:
      load:
        reversing: [reversing working roller table, reversing slabbing or blooming mill, blooming stand,
                    feed roller drive, breast roller drive, crane drive, crane auxiliary drive, crane travel drive,
                    locomotive primary drive, locomotive secondary drive]
        pulsating: [press, crusher, plate shear, scale breaker, straightening machine, single-cylinder compressor,
                    single-cylinder pump, vibrating conveyor, small section mill, medium section mill, rod or bar mill,
                    small tube mill, continuous tube mill, continuous heavy tube mill,
                    continuous slabbing or blooming mill, wrapper roller drive, rotary drill rig, bucket wheel reclaimer]
  driven_low: {title: Lowest service factor of the machine, level: none, symbol: f_low}
  driven_high: {title: Highest service factor of the machine, level: none, symbol: f_high}
  service_factor:
    title: Service factor
    symbol: f_s
    min: 1
    max: 100
    also: [Betriebsfaktor]
    harder: up
    absent:
      - {when: given(driven), text: the service factor is the middle of the machine's range}
      - {when: has(torque_factor) and not given(driven), text: the driven machine adds no shocks}
    reported: true
    adjustable: never
    worked_out_from: [driven]
    order: 6
    enquiry: worked out
    when: given(driven)
    formula: (driven_low + driven_high) / 2

values:
  bare_torque:
    {title: Torque in the joint without shocks, symbol: M_0, unit: Nm, formula: max(torque / cos(angle))}
  joint_reserve: {title: Service factor that the joint bears, symbol: f_joint, formula: joint.max_torque / bare_torque}
  fatigue_reserve:
    title: Service factor that the joint bears in fatigue
    symbol: f_fat
    when: load != 'steady'
    formula: fatigue_torque() / top_torque
  tube_reserve:
    {title: Service factor that the tube bears, symbol: f_tube, formula: tube.limit_torque / (limit_factor() * bare_torque)}
  torque_reserve:
    title: Largest service factor that the shaft bears
    symbol: f_res
    in_full_answer: true
    order: 101
    cases:
      - {when: has_tube(), formula: "min(joint_reserve, tube_reserve, optional(fatigue_reserve))"}
      - {formula: "min(joint_reserve, optional(fatigue_reserve))"}

warnings:
  service_factor:
    title: Reserve for shocks
    when: not (given(vehicle) or has(service_factor))
    demand: 3
    capacity: torque_reserve
    remedy: >-
      The shaft bears shocks of only {torque_reserve} times the working torque, and mills or crushers reach 3 or more.
    hints: [{when: torque_reserve >= 1, text: "Name the machine (driven), or give service_factor."}]

advice:
  - when: has(torque_factor) and shock_factor > service_factor
    text: >-
      The shock factor {shock_factor} of the driving machine is above the service factor {service_factor}, so the
      strength is checked with {shock_factor}.
  - when: given(driven) and given(service_factor) and service_factor < driven_low
    text: service_factor is below the usual {driven_low} to {driven_high} of this machine.
    doubts: service_factor
  - when: given(driven) and driven == 'marine transmission'
    text: A cardan shaft takes no thrust, so a propeller needs a thrust bearing of its own.

examples:
  - {given: {driven: crusher}, expect: {service_factor: 4}, source: "JB 5513 gives 3 to 5"}
