{
  "format": "pipewright-project",
  "version": 1,
  "info": {"title": "Every feature", "client": "Water board", "author": "Design office", "description": "Uses every key of version 1.\nIt must open the same way for ever.", "logo_file": "logo.png"},
  "network": {
    "settings": {
      "title": "Every feature of the format\nRéseau d’essai",
      "hydraulics": {
        "formula": "darcy_weisbach",
        "specific_gravity": 0.98,
        "relative_viscosity": 1.3,
        "default_pattern": "Day",
        "demand_multiplier": 1.2,
        "emitter_exponent": 0.6,
        "emitter_backflow": false,
        "pressure_driven": true,
        "minimum_pressure_m": 2,
        "required_pressure_m": 15,
        "pressure_exponent": 0.55,
        "status_check_frequency": 3,
        "last_status_check": 12,
        "damp_limit": 0.01
      },
      "times": {"duration_s": 172800, "hydraulic_step_s": 1800, "pattern_step_s": 7200, "pattern_start_s": 3600, "report_step_s": 10800, "report_start_s": 10800, "rule_step_s": 150, "start_clock_time_s": 21600},
      "energy": {"efficiency_percent": 70, "price_per_kwh": 0.12, "price_pattern": "Tariff", "demand_charge_per_kw": 4},
      "controls": [
        {"action": {"link": "PU2", "status": "open"}, "trigger": "below", "node": "T1", "level_m": 2, "comment": "Fill at night"},
        {"action": {"link": "V1", "status": "active", "setting": 25}, "trigger": "above", "node": "J4", "level_m": 35},
        {"action": {"link": "P4", "status": "open"}, "trigger": "time", "time_s": 22800},
        {"action": {"link": "PU1", "status": "active", "setting": 0.9}, "trigger": "clock_time", "time_s": 81000, "enabled": false}
      ],
      "rules": [
        {
          "id": "Tower",
          "premises": [
            {"object": "node", "id": "T1", "variable": "level", "relation": ">=", "value": 5.5},
            {"object": "system", "variable": "clock_time", "relation": "<", "value": 28800},
            {"joined_by_or": true, "object": "link", "id": "P1", "variable": "flow", "relation": ">", "value": 0.07},
            {"object": "link", "id": "PU1", "variable": "status", "relation": "="},
            {"object": "node", "id": "T1", "variable": "fill_time", "relation": "<", "value": 5400}
          ],
          "then": [
            {"link": "PU1", "status": "closed"},
            {"link": "V4", "status": "active", "setting": 0.006}
          ],
          "else": [{"link": "PU1", "status": "active", "setting": 1}],
          "priority": 2,
          "enabled": false,
          "comment": "Protects the tower"
        }
      ],
      "map": {"metres_per_unit": 1, "coordinate_system": "LOCAL_CS[\"Site\"]", "backdrop": {"image_file": "site plan.png", "lower_left": [-100, -300], "upper_right": [1300, 300]}},
      "kept_sections": [
        {"name": "MIXING", "lines": ["T1 FIFO"]},
        {"name": "OPTIONS", "lines": ["Trials 60", "Quality Trace R1", "Units LPS"]},
        {"name": "QUALITY", "lines": ["J2 0.5", "R1 1"]},
        {"name": "REACTIONS", "lines": ["Global Wall -0.3", "Bulk P3 -0.5"]},
        {"name": "REPORT", "lines": ["Nodes J2 J3", "Status Yes"]},
        {"name": "SOURCES", "lines": ["R1 CONCEN 1.2 Day"]},
        {"name": "TIMES", "lines": ["Quality Timestep 0:05"]},
        {"name": "VENDOR_DATA", "lines": ["colour 3,7"]}
      ]
    },
    "nodes": [
      {"id": "J1", "type": "junction", "position": [50, 0], "elevation_m": 10, "comment": "Pump outlet"},
      {"id": "J2", "type": "junction", "position": [550, 0], "elevation_m": 12, "demands": [{"base_l_s": 5, "pattern": "Day"}], "tag": "North zone"},
      {"id": "J3", "type": "junction", "position": [950, 0], "elevation_m": 14, "demands": [{"base_l_s": 4, "pattern": "Day", "category": "Homes"}, {"base_l_s": 1.5, "category": "Mill"}]},
      {"id": "J4", "type": "junction", "position": [550, -200], "elevation_m": 8, "demands": [{"base_l_s": 2}], "emitter_l_s": 0.25},
      {"id": "J5", "type": "junction", "position": [950, -200], "elevation_m": 6, "demands": [{"base_l_s": 1}]},
      {"id": "J6", "type": "junction", "position": [350, 200], "elevation_m": 5, "demands": [{"base_l_s": 1}]},
      {"id": "J7", "type": "junction", "position": [480, 200], "elevation_m": 5, "demands": [{"base_l_s": 1}]},
      {"id": "J8", "type": "junction", "position": [620, 200], "elevation_m": 5, "demands": [{"base_l_s": 1}]},
      {"id": "J9", "type": "junction", "position": [750, 200], "elevation_m": 5, "demands": [{"base_l_s": 1}]},
      {"id": "R1", "type": "reservoir", "position": [0, 0], "elevation_m": 20, "head_pattern": "Tide"},
      {"id": "T1", "type": "tank", "position": [1200, 150], "elevation_m": 50, "tank": {"initial_level_m": 3, "min_level_m": 1, "max_level_m": 6, "diameter_m": 12, "min_volume_m3": 5, "can_overflow": true}},
      {"id": "T2", "type": "tank", "position": [1200, -150], "elevation_m": 48, "tank": {"initial_level_m": 2, "max_level_m": 4, "diameter_m": 10, "volume_curve": "Shape"}}
    ],
    "links": [
      {"id": "P1", "type": "pipe", "from": "J1", "to": "J2", "length_m": 500, "length_follows_drawing": true, "diameter_mm": 300, "roughness": 0.1, "minor_loss": 0.5, "tag": "Steel", "comment": "Trunk main"},
      {"id": "P2", "type": "pipe", "from": "J2", "to": "J3", "length_m": 400, "diameter_mm": 250, "roughness": 0.1, "check_valve": true},
      {"id": "P3", "type": "pipe", "from": "J3", "to": "T1", "vertices": [[1100, 0]], "length_m": 300, "diameter_mm": 200, "roughness": 0.2},
      {"id": "P4", "type": "pipe", "from": "J3", "to": "T2", "length_m": 300, "diameter_mm": 200, "roughness": 0.2, "status": "closed"},
      {"id": "P5", "type": "pipe", "from": "J2", "to": "J4", "length_m": 900, "diameter_mm": 100, "roughness": 0.1},
      {"id": "P6", "type": "pipe", "from": "J2", "to": "J5", "length_m": 900, "diameter_mm": 100, "roughness": 0.1},
      {"id": "PU1", "type": "pump", "from": "R1", "to": "J1", "pump": {"head_curve": "Duty", "speed": 1.1, "speed_pattern": "Run", "efficiency_curve": "Eff", "price_per_kwh": 0.2, "price_pattern": "Day"}},
      {"id": "PU2", "type": "pump", "from": "R1", "to": "J1", "vertices": [[25, 30]], "status": "closed", "pump": {"power_kw": 15}},
      {"id": "V1", "type": "valve", "from": "J2", "to": "J4", "diameter_mm": 150, "minor_loss": 0.2, "status": "active", "valve": {"type": "prv", "setting": 30}},
      {"id": "V2", "type": "valve", "from": "J3", "to": "J5", "diameter_mm": 150, "status": "active", "valve": {"type": "psv", "setting": 20}},
      {"id": "V3", "type": "valve", "from": "J2", "to": "J6", "diameter_mm": 150, "status": "active", "valve": {"type": "pbv", "setting": 5}},
      {"id": "V4", "type": "valve", "from": "J2", "to": "J7", "diameter_mm": 150, "status": "active", "valve": {"type": "fcv", "setting": 0.008}},
      {"id": "V5", "type": "valve", "from": "J2", "to": "J8", "diameter_mm": 150, "valve": {"type": "tcv", "setting": 4}},
      {"id": "V6", "type": "valve", "from": "J2", "to": "J9", "diameter_mm": 150, "status": "active", "valve": {"type": "gpv", "curve": "Loss"}}
    ],
    "curves": [
      {"id": "Duty", "kind": "pump_head", "points": [[0, 60], [0.04, 50], [0.08, 25]], "comment": "Maker's test"},
      {"id": "Eff", "kind": "efficiency", "points": [[0.04, 78]]},
      {"id": "Loss", "kind": "head_loss", "points": [[0, 0], [0.01, 2]]},
      {"id": "Shape", "kind": "volume", "points": [[0, 0], [4, 300]]},
      {"id": "Spare", "points": [[7, 9]]}
    ],
    "patterns": [
      {"id": "Day", "factors": [0.5, 1.5, 1], "comment": "Weekday use"},
      {"id": "Tide", "factors": [1, 1.05]},
      {"id": "Run", "factors": [1, 0.9]},
      {"id": "Tariff", "factors": [1, 2]}
    ],
    "notes": [{"id": "N1", "text": "River intake; raw water", "position": [-20, 40], "anchor_node": "R1"}]
  },
  "brief": {
    "format": "pipewright-brief",
    "version": 1,
    "title": "Town supply",
    "currency": "€",
    "catalogs": {"PE": [{"name": "PE 110", "diameter_mm": 96.8, "cost_per_m": 21.5, "roughness": 0.01, "max_pressure_m": 100}, {"name": "PE 315", "diameter_mm": 277.6, "cost_per_m": 140}]},
    "pipe_default": {"action": "size", "catalog": "PE"},
    "pipes": {
      "P2": {"action": "keep"},
      "P3": {"action": "upgrade", "catalog": "PE", "reline": {"roughness": 0.05, "cost_per_m": 60}},
      "P4": {"action": "optional", "catalog": "PE", "sizes": ["PE 110"]},
      "P5": {"action": "upgrade", "catalog": "PE"}
    },
    "split_pipes": true,
    "limits": {"min_pressure_m": 20, "max_pressure_m": 80, "demand_nodes_only": true, "min_velocity_m_s": 0.1, "max_velocity_m_s": 2.5, "min_flow_l_s": 0.5, "max_headloss_m_km": 10},
    "nodes": {"J1": {"min_pressure_m": null, "max_pressure_m": null}},
    "loadings": [{"name": "Fire", "demand_multiplier": 1.5, "demands_l_s": {"J2": 25}, "extra_demands_l_s": {"J2": 5}, "limits": {"min_pressure_m": 14}, "nodes": {"J2": {"min_pressure_m": 10}}}],
    "pumps": {
      "PU1": {
        "min_head_m": 10,
        "max_head_m": 90,
        "flow_l_s": 40,
        "energy_cost_per_l_s_m": 7.2,
        "cost_per_kw": 400,
        "impeller": {"head_coefficient": 38.88, "cost_coefficient": 59716.1, "cost_exponent": 1.3, "specific_speed": 0.08}
      }
    },
    "sources": {"T1": {"min_head_m": 45, "max_head_m": 65, "cost_per_m": 2000}},
    "capital_factor": 0.08,
    "economics": {"tariff_per_kwh": 0.12, "efficiency": 0.7, "hours_per_year": 6000, "interest_rate": 0.04, "lifetime_years": 40, "upkeep_rate": 0.01},
    "start_flows_l_s": {"P1": 40}
  },
  "variants": [
    {
      "name": "Base",
      "fingerprint": "093df46eece371f1",
      "result": {
        "status": "feasible",
        "method": "decomposition",
        "stop_reason": "time_limit",
        "seed": 18446744073709551615,
        "effort": "thorough",
        "time_limit_s": 30,
        "program_version": "0.1.0",
        "lower_bound": 20000,
        "cost": {"total": 24960, "pipes": 117000, "pumps": 17000, "sources": 16000, "energy": 12960},
        "pipes": {
          "P1": {"choice": "new", "segments": [{"size": "PE 315", "length_m": 420.5}, {"size": "PE 110", "length_m": 79.5}]},
          "P2": {"choice": "keep"},
          "P3": {"choice": "reline"},
          "P4": {"choice": "omit"},
          "P5": {"choice": "parallel", "segments": [{"size": "PE 110", "length_m": 900}]},
          "P6": {"choice": "new", "segments": [{"size": "PE 110", "length_m": 900}]}
        },
        "pumps": {"PU1": {"head_m": 45, "flow_l_s": 40}},
        "sources": {"T1": {"head_m": 53}},
        "binding": ["Junction J4 is at its lowest pressure."],
        "saving_per_m_of_pressure": 310,
        "history": [{"time_s": 0.5, "cost": 24960}],
        "iterations": [{"cost": 24960, "flows_l_s": {"P1": 40}, "spanning_tree": ["P1", "P2"], "design": {"pipes": {"P4": {"choice": "omit"}}, "pumps": {}, "sources": {}}}],
        "pump_curve": [{"head_m": 45, "total": 24960, "capital": 12000, "energy": 12960}],
        "continuous": {"cost": 23000, "diameters_mm": {"P1": 271.5}}
      }
    },
    {
      "name": "High tower",
      "network": {
        "settings": {"flow_unit": "gpm", "hydraulics": {"demand_multiplier": 1.4}},
        "nodes": {"changed": {"T1": {"elevation_m": 55, "tank": {"diameter_m": 14}}}},
        "links": {
          "added": [{"id": "P7", "type": "pipe", "from": "J4", "to": "J5", "length_m": 400, "diameter_mm": 100, "roughness": 0.1}],
          "order": ["P7", "P1", "P2", "P3", "P4", "P5", "P6", "PU1", "PU2", "V1", "V2", "V3", "V4", "V5", "V6"]
        },
        "curves": {"removed": ["Spare"]}
      },
      "brief": {
        "limits": {"max_velocity_m_s": "inherit"},
        "sources": {"T1": null}
      },
      "fingerprint": "fc89950086c0f359",
      "result": {
        "status": "not_found",
        "method": "auto",
        "stop_reason": "finished",
        "seed": 1,
        "effort": "normal",
        "lower_bound": null,
        "cost": {"total": 0, "pipes": 0, "pumps": 0, "sources": 0, "energy": 0},
        "pipes": {},
        "pumps": {},
        "sources": {},
        "diagnosis": ["Junction J4 needs more pressure."]
      }
    }
  ]
}
