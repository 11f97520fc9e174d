# Global sea-level pressure (Qiu et al. 2017). It has the size of the paper's D3, but is another file.
name: slp
_target_: runners.datasets.graph.sea_level_pressure
file:
  url: https://raw.githubusercontent.com/dounick/graph_dynamics/697154ca3b90bdbe3f49a955395bb6c765b63370/real_data_exp/Sea_level_Pressure.mat
  git_blob: 723762a427743289319cecaf162e7d6e7921e3a5
sites_file:
  url: https://raw.githubusercontent.com/dounick/graph_dynamics/697154ca3b90bdbe3f49a955395bb6c765b63370/real_data_exp/full_graph_pressure.mat
  git_blob: 6f9fea9dfdb430fc83222dae5961d5e8b02cd14a
steps: 400
