"""The parameters, and the steady state that they imply in closed form."""

from pydantic import Field, model_validator

from qeevents.base.validation import Schema

_DERIVED_FROM = {
    "chi": "L_ss",
    "omega": "sigma",
    "theta": "phi_ss or headroom",
    "varrho": "duration",
}


class Calibration(Schema):
    """Quarterly parameters. The defaults are Karadi and Nakov's; the docs give each one's source.

    chi, omega, theta and varrho are derived and cannot be set: the rounded values in the paper's
    table would move the steady state, and theta = 0.167 would make the limit bind for ever.
    """

    beta: float = Field(0.995, gt=0, lt=1, description="discount factor")
    h: float = Field(0.62, ge=0, lt=1, description="habit")
    varphi: float = Field(2.0, ge=0, le=100, description="inverse Frisch elasticity")
    L_ss: float = Field(1 / 3, ge=0.01, le=100, description="steady-state hours")
    kappa: float = Field(0.009, gt=0, description="households' portfolio cost")
    alpha: float = Field(0.36, gt=0, le=0.9, description="capital share")
    delta: float = Field(0.025, gt=0, le=1, description="depreciation")
    eta_i: float = Field(5.17, ge=0, description="investment adjustment cost")
    epsilon: float = Field(27 / 7, gt=1, description="elasticity of demand")
    gamma: float = Field(0.92, gt=0, lt=1, description="Calvo probability")
    gamma_p: float = Field(0.23, ge=0, le=1, description="price indexation")
    sigma: float = Field(0.97155955, gt=0, lt=1, description="bankers' survival rate")
    Delta: float = Field(0.83, gt=0, le=1, description="risk weight of bonds")
    phi_ss: float = Field(6.0, gt=1, description="steady-state leverage")
    headroom: float = Field(0.0, ge=0, description="how far theta lies below 1/phi_ss")
    government_share: float = Field(0.2, ge=0, lt=1, description="government spending over GDP")
    debt_ratio: float = Field(0.7, gt=0, description="long bonds over annual GDP")
    household_share: float = Field(0.75, ge=0, le=1, description="households' share of bonds")
    duration: float = Field(28.0, ge=1, description="bonds' duration in quarters")
    nominal_bond: bool = Field(False, description="whether inflation erodes the bond's return")
    kappa_pi: float = Field(1.5, ge=0, description="Taylor rule's weight on inflation")
    kappa_y: float = Field(0.125, ge=0, description="Taylor rule's weight on output")
    rho_i: float = Field(0.0, ge=0, lt=1, description="Taylor rule's smoothing")
    i_floor: float = Field(1.0, ge=0, description="floor on the gross quarterly rate")
    tau: float = Field(1e-6, ge=0, description="resource cost of QE")

    @model_validator(mode="before")
    @classmethod
    def _refuse_derived(cls, given: object) -> object:
        for name, source in _DERIVED_FROM.items():
            if isinstance(given, dict) and name in given:
                raise ValueError(f"{name} follows from the steady state; set {source} instead")
        return given

    @property
    def R_ss(self) -> float:
        return 1 / self.beta

    @property
    def K_ss(self) -> float:
        rental = self.R_ss - 1 + self.delta
        return float(self.L_ss * (self.alpha / rental) ** (1 / (1 - self.alpha)))

    @property
    def Y_ss(self) -> float:
        return float(self.K_ss**self.alpha * self.L_ss ** (1 - self.alpha))

    @property
    def G(self) -> float:
        return self.government_share * self.Y_ss

    @property
    def C_ss(self) -> float:
        return self.Y_ss - self.delta * self.K_ss - self.G

    @property
    def mu_ss(self) -> float:
        return (1 - self.beta * self.h) / ((1 - self.h) * self.C_ss)

    @property
    def chi(self) -> float:
        """The weight on hours that makes L_ss optimal."""
        return float(self.mu_ss * (1 - self.alpha) * self.Y_ss / self.L_ss ** (1 + self.varphi))

    @property
    def B(self) -> float:
        """The fixed stock of long bonds."""
        return self.debt_ratio * 4 * self.Y_ss

    @property
    def Bh_ss(self) -> float:
        return self.household_share * self.B

    @property
    def varrho(self) -> float:
        """The rate at which the bond's coupons decay."""
        return self.R_ss * (1 - 1 / self.duration)

    @property
    def Xi(self) -> float:
        """The coupon that prices the bond at 1."""
        return self.R_ss - self.varrho

    @property
    def N_ss(self) -> float:
        return (self.K_ss + self.Delta * (self.B - self.Bh_ss)) / self.phi_ss

    @property
    def omega(self) -> float:
        """The new bankers' equity that keeps net worth steady."""
        return self.N_ss * (1 - self.sigma * self.R_ss)

    @property
    def theta(self) -> float:
        """The share of assets that a banker could divert. Without headroom, phi_ss is the limit."""
        return 1 / self.phi_ss - self.headroom

    @property
    def steady_state(self) -> dict[str, float]:
        """The steady state of the 20 unknowns. It is efficient: a subsidy removes the markup."""
        calvo_sum = self.Y_ss / (1 - self.beta * self.gamma)
        return dict.fromkeys(("Q", "q", "Pm", "Pi", "D", "Omega"), 1.0) | {
            "C": self.C_ss,
            "L": self.L_ss,
            "Y": self.Y_ss,
            "I": self.delta * self.K_ss,
            "K": self.K_ss,
            "N": self.N_ss,
            "mu": self.mu_ss,
            "F": calvo_sum,
            "H": calvo_sum,
            "R": self.R_ss,
            "i": self.R_ss,
            "Bh": self.Bh_ss,
            "lam": 0.0,
            "Gamma": 0.0,
        }

    def require_steady_state(self) -> None:
        """Raise a ValueError if parameters that are each in range do not fit together."""
        if self.sigma >= self.beta:
            raise ValueError(
                f"sigma must be below beta = {self.beta:g}, or banks' net worth grows without end"
            )
        if self.C_ss <= 0:
            raise ValueError(
                "investment and government leave nothing to consume; lower government_share"
            )
        if self.i_floor >= self.R_ss:
            raise ValueError(
                f"i_floor must be below the steady rate 1/beta = {self.R_ss:.6f}. "
                "It is a gross quarterly rate: 1 is a floor of zero"
            )
        if self.theta <= 0:
            raise ValueError(f"headroom must be below 1/phi_ss = {1 / self.phi_ss:.4g}")
