"""The symbol and name of every design value. Keys are those of the JSON output."""

from ..i18n import mark
from .values import Quantity


def _factor(key: str, symbol: str, title: str) -> Quantity:
    return Quantity(key, symbol, title, unit="", digits=3, signed=False)


def _increment(key: str, symbol: str, title: str) -> Quantity:
    return Quantity(key, symbol, title, signed=False)


LIFE = Quantity("life_years", "T", mark("Service life"), mark("years"), 0, signed=False)
ETA = _factor("eta", "η", mark("Share of the service life"))
ELEVATION = Quantity("elevation_m", "h", mark("Height above sea level"), mark("m"), 0, False)

DELTA_C0 = Quantity("delta_c0", "Δ_c0", mark("Characteristic fall, summer closure"))
DELTA_W0 = Quantity("delta_w0", "Δ_w0", mark("Characteristic rise, winter closure"))
DELTA_C = Quantity("delta_c", "Δ_c", mark("Characteristic fall in the element"))
DELTA_W = Quantity("delta_w", "Δ_w", mark("Characteristic rise in the element"))
AIR_DELTA_C = Quantity("delta_c", "Δ_c", mark("Characteristic fall from the known closure"))
AIR_DELTA_W = Quantity("delta_w", "Δ_w", mark("Characteristic rise from the known closure"))
DELTA_MC = Quantity("delta_mc", "Δ_mc", mark("Limit design fall"))
DELTA_MW = Quantity("delta_mw", "Δ_mw", mark("Limit design rise"))
DELTA_EC = Quantity("delta_ec", "Δ_ec", mark("Service design fall"))
DELTA_EW = Quantity("delta_ew", "Δ_ew", mark("Service design rise"))
DELTA_P = Quantity("delta_p", "Δ_p", mark("Quasi-permanent difference, ±"), signed=False)
EXCESS_COLD = Quantity("delta_c0", "Δ_c0", mark("Excess over the DBN's fall"), signed=False)
EXCESS_WARM = Quantity("delta_w0", "Δ_w0", mark("Excess over the DBN's rise"), signed=False)

T_C0 = Quantity("t_c0", "t_c0", mark("Characteristic temperature, coldest day"))
T_W0 = Quantity("t_w0", "t_w0", mark("Characteristic temperature, warmest day"))
T_MC = Quantity("t_mc", "t_mc", mark("Limit design temperature, coldest day"))
T_MW = Quantity("t_mw", "t_mw", mark("Limit design temperature, warmest day"))
# The 2016 paper spells these t_ec and t_ew, which in the DBN are characteristic values.
T_SC = Quantity("t_ec", "t_sc", mark("Service design temperature, coldest day"))
T_SW = Quantity("t_ew", "t_sw", mark("Service design temperature, warmest day"))
T_0W = Quantity("t_0w", "t_0w", mark("Closure temperature, warm half-year"))
T_0C = Quantity("t_0c", "t_0c", mark("Closure temperature, cold half-year"))
T_0 = Quantity("t_0", "t_0", mark("Known closure temperature"))
T_IC = Quantity("t_ic", "t_ic", mark("Inside air in winter"))
T_IW = Quantity("t_iw", "t_iw", mark("Inside air in summer"))
T_C = Quantity("t_c", "t_c", mark("Element's mean temperature in winter"))
T_W = Quantity("t_w", "t_w", mark("Element's mean temperature in summer"))
DBN_T_EC = Quantity("t_ec", "t_ec", mark("Daily mean temperature, cold season"))
DBN_T_EW = Quantity("t_ew", "t_ew", mark("Daily mean temperature, warm season"))

GAMMA_FM = _factor("gamma_fm", "γ_fm", mark("Limit factor"))
GAMMA_FMC = _factor("gamma_fmc", "γ_fmc", mark("Limit factor, cold"))
GAMMA_FMW = _factor("gamma_fmw", "γ_fmw", mark("Limit factor, warm"))
GAMMA_FEC = _factor("gamma_fec", "γ_fec", mark("Service factor, cold"))
GAMMA_FEW = _factor("gamma_few", "γ_few", mark("Service factor, warm"))
GAMMA_FSC = _factor("gamma_fec", "γ_fsc", mark("Service factor on temperature, cold"))
GAMMA_FSW = _factor("gamma_few", "γ_fsw", mark("Service factor on temperature, warm"))

THETA1 = _increment("theta1", "θ_1", mark("Increment from the daily swing"))
THETA2 = _increment("theta2", "θ_2", mark("Increment for heated buildings"))
THETA3 = _increment("theta3", "θ_3", mark("Increment for heated buildings"))
THETA4 = _increment("theta4", "θ_4", mark("Increment from solar heating"))
THETA6 = _increment("theta6", "θ_6", mark("Drop below the coldest day's mean"))

ABSORPTANCE = _factor("absorptance", "ρ", mark("Solar absorptance"))
RADIATION = Quantity("radiation", "S_max", mark("Solar radiation"), mark("W/m²"), 0, False)
ORIENTATION = _factor("orientation_factor", "k", mark("Orientation factor"))
MASSIVENESS = _factor("material_factor", "k_1", mark("Material factor"))
