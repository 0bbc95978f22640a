{
  "format": "pipewright-project",
  "version": 1,
  "info": {"title": "A pump and a water tower", "description": "Kessler and Shamir's second example: pipes, pump head and tower height together."},
  "network": {
    "settings": {"title": "Kessler and Shamir (1991), example 2: a pump and an elevated reservoir", "flow_unit": "cmh"},
    "nodes": [
      {"id": "2", "type": "junction", "position": [2000, 3000], "elevation_m": 150, "demands": [{"base_l_s": 27.777777777777776}]},
      {"id": "3", "type": "junction", "position": [1000, 3000], "elevation_m": 160, "demands": [{"base_l_s": 27.777777777777776}]},
      {"id": "4", "type": "junction", "position": [2000, 2000], "elevation_m": 155, "demands": [{"base_l_s": 33.33333333333333}]},
      {"id": "5", "type": "junction", "position": [1000, 2000], "elevation_m": 150, "demands": [{"base_l_s": 75}]},
      {"id": "6", "type": "junction", "position": [2000, 1000], "elevation_m": 165, "demands": [{"base_l_s": 91.66666666666666}]},
      {"id": "7", "type": "junction", "position": [1000, 1000], "elevation_m": 160, "demands": [{"base_l_s": 55.55555555555555}]},
      {"id": "11", "type": "junction", "position": [3000, 3000], "elevation_m": 170},
      {"id": "1", "type": "reservoir", "position": [3600, 3000], "elevation_m": 170},
      {"id": "8", "type": "reservoir", "position": [600, 1000], "elevation_m": 203.3}
    ],
    "links": [
      {"id": "1", "type": "pipe", "from": "11", "to": "2", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "2", "type": "pipe", "from": "2", "to": "3", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "3", "type": "pipe", "from": "2", "to": "4", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "4", "type": "pipe", "from": "4", "to": "5", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "5", "type": "pipe", "from": "4", "to": "6", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "6", "type": "pipe", "from": "7", "to": "6", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "7", "type": "pipe", "from": "3", "to": "5", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "8", "type": "pipe", "from": "7", "to": "5", "length_m": 1000, "diameter_mm": 304.8, "roughness": 130},
      {"id": "9", "type": "pipe", "from": "8", "to": "7", "length_m": 100, "diameter_mm": 355.6, "roughness": 130},
      {"id": "P1", "type": "pump", "from": "1", "to": "11", "pump": {"head_curve": "C1"}}
    ],
    "curves": [{"id": "C1", "kind": "pump_head", "points": [[0.11666666666666667, 69.3]]}]
  },
  "brief": {
    "format": "pipewright-brief",
    "version": 1,
    "title": "Kessler and Shamir, example 2",
    "catalogs": {
      "main": [
        {"name": "1 in", "diameter_mm": 25.4, "cost_per_m": 2, "roughness": 130},
        {"name": "2 in", "diameter_mm": 50.8, "cost_per_m": 5, "roughness": 130},
        {"name": "3 in", "diameter_mm": 76.2, "cost_per_m": 8, "roughness": 130},
        {"name": "4 in", "diameter_mm": 101.6, "cost_per_m": 11, "roughness": 130},
        {"name": "6 in", "diameter_mm": 152.4, "cost_per_m": 16, "roughness": 130},
        {"name": "8 in", "diameter_mm": 203.2, "cost_per_m": 23, "roughness": 130},
        {"name": "10 in", "diameter_mm": 254, "cost_per_m": 32, "roughness": 130},
        {"name": "12 in", "diameter_mm": 304.8, "cost_per_m": 50, "roughness": 130},
        {"name": "14 in", "diameter_mm": 355.6, "cost_per_m": 60, "roughness": 130},
        {"name": "16 in", "diameter_mm": 406.4, "cost_per_m": 90, "roughness": 130},
        {"name": "18 in", "diameter_mm": 457.2, "cost_per_m": 130, "roughness": 130},
        {"name": "20 in", "diameter_mm": 508, "cost_per_m": 170, "roughness": 130},
        {"name": "22 in", "diameter_mm": 558.8, "cost_per_m": 300, "roughness": 130},
        {"name": "24 in", "diameter_mm": 609.6, "cost_per_m": 550, "roughness": 130}
      ]
    },
    "pipe_default": {"action": "size", "catalog": "main"},
    "split_pipes": true,
    "limits": {"min_pressure_m": 30, "max_pressure_m": 70, "demand_nodes_only": true, "min_flow_l_s": 2.777778},
    "pumps": {
      "P1": {
        "min_head_m": 1,
        "max_head_m": 150,
        "flow_l_s": 116.666667,
        "energy_cost_per_l_s_m": 7.2,
        "impeller": {"head_coefficient": 38.88, "cost_coefficient": 59716.1, "cost_exponent": 1.3, "specific_speed": 0.06}
      }
    },
    "sources": {"8": {"min_head_m": 165, "max_head_m": 235, "cost_per_m": 2000}},
    "start_flows_l_s": {"1": 116.666667, "2": 44.444444, "3": 44.444444, "4": 2.777778, "5": 8.333333, "6": 83.333333, "7": 16.666667, "8": 55.555556, "9": 194.444444}
  },
  "variants": [{"name": "Base"}]
}
