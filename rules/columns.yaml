# How a table's column is understood where its header is not simply a key.

# A unit alone stands for one of these keys. The guess is doubtful for a unit that has another everyday meaning.
of_a_unit: [torque, power, speed, motor.torque, motor.power, motor.speed, duration]
doubtful_of_a_unit: [angle, life]
doubtful_units: [Hz]
# A column of Hz that holds nothing else gives the mains, and no speed.
mains: ["50", "60"]
names_of_an_id: [type, Typ, model, Modell, series, Baureihe, joint size, shaft size]

# Motor lists and loggers have these headers. Each is a guess, which gives way to a column with the key's own name.
aliases:
  power: [rated output, rated power, nominal power, motor power, motor rating, motor output, installed power,
          Nennleistung, Bemessungsleistung, Motorleistung, Antriebsleistung, actual power, active power]
  torque: [rated torque, nominal torque, full load torque, FLT, Nennmoment, Nenndrehmoment, Bemessungsmoment,
           actual torque, torque actual, Istmoment, Drehmomentistwert]
  speed: [rated speed, nominal speed, full load speed, full load rpm, FL rpm, rated rpm, Nenndrehzahl,
          Bemessungsdrehzahl, Motordrehzahl, actual speed, speed actual, Istdrehzahl, Drehzahlistwert]
  time: [X_Value, date/time, Datum/Uhrzeit, Datum Zeit]
  torque_peak: [torque max, max torque, peak torque, Mmax, Tmax, Drehmoment max, max Drehmoment, Spitzenmoment]
# These are motor.ratio, and these the shaft's speed beside the motor's.
gears: [ratio, gear ratio, gearbox ratio, reduction, reduction ratio, reducer, reducer ratio, gearbox, gear, GR,
        Getriebe, Übersetzung, Getriebeübersetzung, Untersetzung]
no_gear: ["no", none, direct, "-", nein, ohne, kein, direkt]
shaft_speeds: [shaft rpm, shaft speed, drum rpm, drum speed, output rpm, output speed, Abtriebsdrehzahl,
               Wellendrehzahl, Trommeldrehzahl]

# Loggers write these where they have no value.
missing_marks: [-999, -999.9, -9999, -99999, -999999, 9999, 99999, 999999, -32768, 32767, 65535]

# In a header of several cells, these words leave the meaning of the other cell as it is, and these make it a guess.
plain_words: [rated, nominal, nom, Nenn, operating, working, required, motor, drive, shaft, joint, Antrieb, Welle]
guessed_names: {torque max: peak_torque, max torque: peak_torque, Drehmoment max: peak_torque}

# After these nouns, a unit is meant for the table. After another, as in "lead time in days", it is that noun's.
nouns_for_all: [all, value, unit, dimension, size, figure, data, Alle, Wert, Einheit, Maße, Abmessung, Angabe]
# These units are meant for the table whatever noun they follow. The first two stand for every torque and power.
units_for_all: [Nm, kW, inch]

# A column that is not read may matter if its header has one of these words. It may then be this key.
may_matter:
  motor.ratio: [i, ratio, reduction, reducer, gear, gearbox, GR, Getriebe, Übersetzung, Untersetzung]
  speed: [output rpm, output speed, rpm out, speed out, out rpm, n2, Abtriebsdrehzahl, Abtrieb, drum rpm, drum speed,
          shaft rpm, shaft speed]
  peak_torque: [peak, max, maximum, Mmax, Tmax, start, starting, stall, Spitze, Anlaufmoment]
  service_factor: [SF, fs, KA, factor, Faktor]
  "": [PE, per, price unit, Preiseinheit, discount, Rabatt, surcharge, Zuschlag]
# A column in one of these units is none of those keys.
units_of_no_load: [°C, °F, A, V, bar, psi, dB]
# Any other column of figures in a list of drives may matter too, unless its header has one of these words.
bears_no_load: [tag, id, "no", nr, number, num, ref, reference, key, index, item, pos, position, order, line, row, serial,
                article, part, code, drawing, rev, revision, sheet, page, project, job, quote, customer, name, unnamed,
                asset, equipment, SAP, plant, area, site, hall, building, floor, level, room, zone, place, location,
                qty, quantity, count, pcs, year, date, week, price, cost, budget, priority, note, notes, remark,
                remarks, comment, description, V, volt, volts, voltage, kV, A, amps, current, FLA, Hz, frequency, phase,
                phases, frame, poles, IP, IE, cos, PF, power factor, efficiency, eff, weight, kg, temperature, ambient,
                Nummer, Kennung, Auftrag, Zeile, Artikel, Zeichnung, Blatt, Projekt, Kunde, Anlage, Werk, Halle, Ort,
                Raum, Menge, Anzahl, Stückzahl, Jahr, Baujahr, Datum, Preis, Kosten, Kostenstelle, Bemerkung, Spannung,
                Strom, Nennstrom, Frequenz, Baugröße, Pole, Polzahl, Schutzart, Wirkungsgrad, Gewicht, Temperatur]

# A batch adds these columns after the table's own, and they are never read.
results: [status, joint, tube, profile, coating, flange, sections, cost, governing_rule, utilisation, message, pieces,
          output_flange, shaft_torque, shaft_speed, life_reached, sized_by, doubts]

# A saved table may mean something else by these words. Unless the header has the key's own spelling, they are read
# only beside one of the keys in their list.
common_words: {distance: [offset, side_offset], compressed_length: []}
# The columns of each set are read together or not at all: a motor without its gear ratio would be another duty.
sets: [[offset, side_offset, max_offset, working_offset], [motor], [road], [inertias]]
# Of two that say the same, the earlier is read. They come after every other key.
precedence: [spans, centre_length, distance]
