"""The words of headings, in lower case without accents. A `+` joins the words of a phrase.

A heading names a series only if every word of it is in the first half of this file. Titles and
files' names hold words of every sort, so they are searched for those in the second half.
"""


def _words(text: str) -> frozenset[str]:
    return frozenset(word.replace("+", " ") for word in text.split())


def _table(**texts: str) -> dict[str, str]:
    return {word: key for key, text in texts.items() for word in _words(text)}


YIELD = _words("""
zero+yield zero+yields yield yields yld ylds ytm yield+to+maturity rendite renditen rendement
rendements rendimento rendimenti rendimentos rendimiento rendimientos rentabilidad rentabilidades
rendibilidade rendibilidades rentabilidade tir cmt constant+maturity red+yield redemption+yield
ds+red+yield ds+govt+index+red+yield rend umlaufrendite umlaufrenditen echeance+constante
""")
PLURALS = _words("yields renditen rendements rendimenti rendimentos rendimientos")
"""A plural starts a list: "yields_spreads" is two things, but "yield spreads" is one."""
BOND = _words("""
bond bonds bill bills tbill tbills t+bill t+bills t+note t+bond tnote tbond govie govies anleihe
anleihen staatsanleihe staatsanleihen obligation obligations emprunt emprunts obbligazioni titoli
titulos obligaciones obrigacoes letras titulo obbligazione obrigacao
""")
CDS = _words("cds credit+default+swap credit+default+swaps")
OIS = _words("ois overnight+index+swap overnight+indexed+swap overnight+index+swaps")
OIS_INDICES = _table(
    ESTR="estr ester €+str euro+short+term+rate",
    EONIA="eonia",
    SOFR="sofr",
    SONIA="sonia",
    SARON="saron",
    TONA="tona tonar",
)
BONDS_OF = _table(
    DE="bund bunds bobl schatz dbr bundesanleihe bundesanleihen bundeswertpapiere "
    "bundeswertpapieren bundesobligationen",
    IT="btp btps",
    FR="oat oats tec",
    ES="spgb",
    PT="ot ots pgb",
    GB="gilt gilts",
    JP="jgb jgbs jgbcm jgbcme",
    US="ust tcm",
    BE="olo olos",
    NL="dsl",
    GR="ggb",
    AT="ragb",
    AU="acgb",
)
USUALLY_BONDS_OF = _table(
    US="treasury treasuries tsy treasury+note treasury+notes", ES="bono bonos"
)
"""Other countries use these names too."""

EURO_AREA = "EA"
ADJECTIVES = _table(
    AT="austrian oesterreich",
    AU="australian",
    BE="belgian belge belges",
    CA="canadian",
    CH="swiss",
    CN="chinese",
    DE="german deutsche deutscher allemand allemande allemands aleman alemao tedesco tedeschi "
    "bd+benchmark",
    DK="danish",
    ES="spanish espanol espanola espanoles spagnolo spa",
    FI="finnish",
    FR="francais francaise frances francese",
    GB="british u+k",
    GR="greek gre",
    IE="irish ire",
    IT="italiano italiani italiana",
    JP="japanese jap",
    NL="dutch the+netherlands",
    NO="norwegian",
    PL="polish",
    PT="portugues portuguesa portuguesas por",
    SE="swedish",
    US="american u+s u+s+a",
    EA="ea ez emu u2 euro+area eurozone euro+zone euroarea euroraum zone+euro zona+euro area+euro",
    AAA="aaa triple+a",
)
CODES = _words("""
at au be bg br ca ch cn cy cz de dk ee el es fi fr gb gr hk hr hu ie il in is it jp kr lt lu lv mt
mx nl no nz pl pt ro ru se sg si sk tr uk us za
""")
"""Codes of larger bond markets. Others are too often something else: MA, IR, SD, GE, MY."""
CODES_AND_WORDS = _words("at au de el in is no por")
CODES_AND_ABBREVIATIONS = _words("ch lt se tr est ind col per spa")
OTHER_MARKETS = _words("AR CL CO ID MY PE PH TH TW")
"""These go by their three-letter codes only."""

CURRENCIES = _table(
    EUR="eur €", USD="usd $ dollar dollars us+dollar us+$", GBP="gbp £ sterling"
) | {code: code.upper() for code in _words("jpy chf cad aud nzd sek nok dkk pln czk huf")}
HOME_OF = _table(
    US="USD", GB="GBP", JP="JPY", CH="CHF", CA="CAD", AU="AUD", NZ="NZD", SE="SEK", NO="NOK"
) | _table(DK="DKK", PL="PLN", CZ="CZK", HU="HUF")
CLAUSES = {"cr 14": "2014", "d 14": "2014", "isda 14": "2014", "isda 2014": "2014"} | {
    "isda 03": "2003",
    "isda 2003": "2003",
}
UNITS = _table(
    percent="% percent pct per+cent percentage percentages prozent pourcentage percentuale "
    "porcentaje",
    bp="bp bps basis+points basis+point basispunkte pb punti+base puntos+basicos points+de+base",
    decimal="decimal decimals",
)
FIELDS = _table(
    last="close closing last px+last last+price cierre chiusura fechamento cloture ultimo",
    mid="mid px+mid middle+rate",
    bid="bid",
    ask="ask",
)
PERIODS = _table(
    y="y yr yrs year years a an ans ano anos anni anno j jahr jahre jahres jahren "
    "jahrig jahrige jahriger jahrigen jaehrige jaehriger jaehrigen jaar",
    m="m mo mos mth mths mon month months mes meses mois mese mesi monat monate monaten",
    w="w wk wks week weeks semana semanas semaine semaines settimana settimane woche wochen",
)
NUMBERS = {
    word: str(number)
    for number, words in {
        1: "one",
        2: "two due dois deux zwei",
        3: "three tre tres trois drei",
        5: "five cinque cinco cinq funf",
        6: "six",
        7: "seven",
        10: "ten dieci diez dez dix zehn",
        15: "fifteen",
        20: "twenty",
        30: "thirty trenta treinta trinta trente",
    }.items()
    for word in words.split()
}
TEN_YEARS = _words("convergence+criterion convergence+purposes mcby ltint decennale decennali")
RATE = _words("""
rate rates interest zins zinsen zinssatz zinssatze taux interet tasso tassi interesse taxa taxas
juro juros tasa tasas tipo tipos interes
""")
AND = _words("and & und et y e")
ROMANCE = _words("""
rendement rendements rendimento rendimentos rendimiento rendimientos rentabilidad rendibilidade taux
taxa taxas tasa tasas tipo tipos juros interes bono bonos obligation obligations obligaciones
obrigacoes deuda divida titulos an ans ano anos mois meses
""")
"""Beside these, "de" is no country."""
VALUE = _words("""
value values valor valore valeur wert obs+value level levels quote quotes spot spot+rate zc
zero+coupon zero+rate zero+rates
""")
NEUTRAL = _words("""
government governments govt gov gvt govy sovereign sovereigns sov state staat etat stato estado
tesoro tesouro tresor federal central+government public publica soberano soberana souverain
souverains republic kingdom benchmark benchmarks generic reference referencia riferimento nominal
senior snr sr long+term longterm daily weekly monthly diario diaria diarios giornaliero quotidien
taglich tageswerte mensual mensal monthly+average monthly+averages end+of+day end+of+month
end+of+period eod p+a per+annum annum not+seasonally+adjusted data daten dati dados datos donnees
dataset series serie time+series history historical historic historico historicos historique
historiques historische storico storici lhs rhs tvc euro europe european ecb bmk phare
""")
QUALIFIERS = _words("""
par zero curve curves courbe curva term+structure zinsstruktur maturity maturities tenor tenors
residual+maturity remaining+maturity laufzeit restlaufzeit echeance scadenza plazo prazo maturidade
vencimiento long secondary market markets mercado secundario securities security debt deuda divida
gross lordo rated quoted investment+basis annual total all country countries
""")
"""These need a yield, rate or maturity beside them: "Italy debt" and "Italy curve" are neither."""
JOINING = _words("""
of the on for with to a du des del della dei di da do das dos la le les der die von mit fur en em
""")
"""In a heading these stand between words. At either end, as in IT10Y_a, they mark a variant."""
FILING = _words("""
raw clean cleaned final new old full copy export download downloaded table sheet sheet1 file input
combined merged master updated latest sample my from since until bloomberg refinitiv reuters
datastream fred investing com eurostat oecd csv xlsx xls v jan feb apr jun jul aug sep oct nov dec
figure fig chart graph figura grafico graphique abbildung tabella tabla tabela tableau tabelle hoja
folha foglio feuil planilha thesis tesi tesis tese memoire database panel piigs giips periphery core
bundesbank kaggle yahoo wsj swapped+dates
""")
"""In a file's or sheet's name, these say nothing of what it holds."""

ALTERED = _words("""
δ ∆ residual inf bkevn zcis ilswap dlog dln pctchg chg chng ch+g diff diffs dif delta ret rets log
logs ln lag lags lagged lead leads ma sma ema ewma avg average averages mean means median moving
smoothed std stdev sd var vol z+score zscore min max fwd fwds real reel reels reelle reale reali
reales reais tips ilb ils linker linkers oati btpi btp+italia bei cpi hicp corp bank+bond bank+bonds
bbb baa aa high+yield junk muni covered minus less vs versus over+bund over+bunds over+germany
relative excess gap slope steepness butterfly fitted resid error errors shock shocks cum yoy mom qoq
pca factor factors dummy abnormal car cars term+premium term+premia tp risk+neutral implied shadow
scaled index+linked indexed future futures squared ratio rank beta dv+01 carry hedged cambio cambios
media moyenne mittelwert against relative+to net+of rispetto respecto frente+a frente+al face+a
par+rapport gegenuber a+terme point+mort bid+ask hazard irf irfs
""")
ALTERED_STEMS = _words("""
change differen diferen variaz variac variation anderung aenderung return retorno rolling forward
volatil varianc deviation inflat inflac inflaz breakeven break+even corporat unternehmen entreprise
empresa mortgage hypothek pfandbrief municipal forecast predict prognos previs expect surprise
residuals simulat standardi normali demean detrend cumulat correlat durat convexit realzins
realrendite terminzins growth counterfactual response spillover contribution decomposition
""")
"""Words for a transformed quote or another issuer. Either way it is not a government's yield."""
OTHER_THINGS = _words("""
stint ir+3+tib
short+term ecb+rate spr spd swp ted price prices px preis preise kurs kurse prix cours prezzo prezzi
precio precios preco precos basis asw oas irs swap swaps premium premia prima premio ecart ecarts fx
stock stocks share shares equity etf gdp pib repo euribor libor ibor interbank money+market policy
loan loans lending coupon coupons bank banks volume volumes amount amounts rating ratings deficit
weights scarto prime riesgo+pais mutui investment+grade non+financial bid+to+cover
""")
OTHER_THINGS_STEMS = _words("""
spread spreads aufschlag abstand pramie premium premia equities dividend unemploy deposit auction
issuance outstanding holding purchase turnover liquidity probabilit exchange+rate
""")
"""Other quantities, which a file may hold beside its quotes."""
FRAGMENTS = _words("swp swap sprd fwd chg infl corp diff libor bkev")
"""Abbreviations that rule out a yield, wherever they appear in a longer word."""
HARMLESS = _words("""
central+bank reserve+bank national+bank bank+of world+bank stock+exchange real+time
subject+to+change exchange last+change pricing+source daily+average period+average
average+of+observations changing+composition
""")
"""Phrases that hold one of those words, and mean nothing by it."""
