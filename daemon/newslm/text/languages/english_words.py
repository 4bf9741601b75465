"""The word lists of the English rules."""

from newslm.text.common_words import COMMON
from newslm.text.language import nouns, pairs, sequence, words

MONTHS = sequence("""January February March April May June July August September October November
    December""")

ABBREVIATIONS = pairs("""
    mr = Mister; mrs = Missus; Ms = Miz; Dr = Doctor; Messrs = Messieurs; Prof = Professor;
    jr jnr = Junior; Sr snr = Senior; Gen. = General; Sen. = Senator; Sens. = Senators;
    Rep. = Representative; Reps. = Representatives; Gov. Gov = Governor; Pres. = President;
    Lt = Lieutenant; Col. = Colonel; sgt = Sergeant; capt = Captain; Maj. = Major; Adm. = Admiral;
    cmdr Cdr = Commander; Cpl = Corporal; Brig. = Brigadier; Rev. = Reverend; Hon. = Honorable;
    Fr. = Father; supt = Superintendent; Det. = Detective; atty = Attorney; Mt = Mount; Ft. = Fort;
    St = Saint; Ave. = Avenue; blvd = Boulevard; Rd = Road; hwy = Highway; corp = Corporation;
    inc = Incorporated; ltd = Limited; Co. CO. = Company; Cos. COS = Companies; bros = Brothers;
    Pvt pte = Private; Pty = Proprietary; bhd = Berhad; dept = department; govt gov't = government;
    govts = governments; intl int'l = international; assn = association; mfg = manufacturing;
    mgmt = management; vs vs. v. = versus; etc = et cetera; e.g eg = for example; i.e ie. = that is;
    approx = approximately; avg = average; incl = including; excl = excluding; est. = estimated;
    Ph.D phd = P.H.D.; phds = P.H.D.s; a.m = a.m.; p.m = p.m.; ok = okay; ftse = Footsie;
    aka = A.K.A.; AT&T = A.T. and T; AT&T's = A.T. and T's; and/or = and or; w/o = without;
    n/a = N.A.; P/E = P.E.; I/B/E/S = Ibis; Ex-Im EX-IM = Ex Im; BofA = B of A;
    y/y y-o-y yoy = year on year; q/q q-o-q qoq = quarter on quarter;
    m/m m-o-m MoM = month on month;
    AAA = triple A; NAACP = N double A C.P.; NCAA = N.C. double A; WWII = World War Two;
    WWI = World War One; e-mail = email; e-mails = emails; mln mn. = million; bln bn = billion;
    trln = trillion; dlrs = dollars; dlr = dollar; cts = cents; pct = percent; stg = sterling;
    shr = share; shrs = shares; qtr = quarter; qtly qtrly = quarterly; mths = months; mth = month;
    yr = year; yrs = years; hrs = hours; mins = minutes; pts = points; revs = revenues;
    oper = operating; div = dividend; bpd = barrels per day;
    bopd = barrels of oil per day; km kms = kilometers;
    kg kgs = kilograms; lbs = pounds; mph = miles per hour; MPH = M.P.H.;
    kph km/h = kilometers per hour; sq = square; kwh = kilowatt hours; Jan. = January;
    Feb = February; Mar. = March; Apr = April; Jun. = June; Jul = July; Aug = August;
    Sep Sept = September; Oct = October; Nov = November; Dec = December; Tue Tues = Tuesday;
    Thu Thur Thurs = Thursday; Fri = Friday; Ala. = Alabama; Ariz = Arizona; Calif = California;
    Colo. = Colorado; Conn. = Connecticut; Fla = Florida; Ga. = Georgia; Ind. = Indiana;
    Kan. = Kansas; Ky. = Kentucky; Md. = Maryland; Mich = Michigan; Minn = Minnesota;
    Neb. = Nebraska; Nev. = Nevada; Okla = Oklahoma; Tenn = Tennessee; Va. = Virginia;
    Vt. = Vermont; Wis. = Wisconsin; attn = attention; Wyo = Wyoming; N.Y = New York;
    N.J = New Jersey; N.H = New Hampshire; N.M = New Mexico; W.Va = West Virginia; qld = Queensland;
    S.Korea = South Korea; N.Korea = North Korea; S.Africa = South Africa; Ph.D.s = P.H.D.s;
    his/her = his or her; he/she = he or she; him/her = him or her; P/B = P.B.; P/S = P.S.;
    boe/d boepd = barrels of oil equivalent per day; g/t = grams per tonne; p.p = percentage points;
    IT'S = it's; E.ON = Eon; ext. = extension; IPv = I.P.V.; SC/ST = S.C. S.T.""")

# As dealers say them in a pair, such as EUR/USD.
TRADED = pairs("""EUR = euro; USD = dollar; JPY = yen; GBP = pound; AUD = Aussie; NZD = kiwi;
    CAD = Canada; CHF = Swiss""")
GREEK = pairs("α = alpha; β = beta; γ = gamma; δ = delta")

# After a town and a comma.
STATES = pairs("""
    Ark = Arkansas; Del = Delaware; Ill = Illinois; La = Louisiana; Mass = Massachusetts;
    Miss = Mississippi; Mo = Missouri; Mont = Montana; Ore = Oregon; Pa = Pennsylvania; Tex = Texas;
    Wash = Washington; N.C = North Carolina; S.C = South Carolina; N.D = North Dakota""")

# Those that are not also a degree or a common initialism, as MD and VA are.
POSTAL_CODES = pairs("""
    AZ = Arizona; CA = California; CT = Connecticut; FL = Florida; GA = Georgia; IL = Illinois;
    KS = Kansas; KY = Kentucky; MI = Michigan; MN = Minnesota; MO = Missouri; NC = North Carolina;
    NH = New Hampshire; NJ = New Jersey; NY = New York; OH = Ohio; PA = Pennsylvania;
    TN = Tennessee; TX = Texas; WI = Wisconsin""")

# The last word of each state's name. A postcode may follow.
STATE_NAMES = words("""Alabama Alaska Arizona Arkansas California Carolina Colorado Connecticut
    Dakota Delaware Florida Georgia Hampshire Hawaii Idaho Illinois Indiana Iowa Jersey Kansas
    Kentucky Louisiana Maine Maryland Massachusetts Michigan Minnesota Mississippi Missouri Montana
    Nebraska Nevada Ohio Oklahoma Oregon Pennsylvania Tennessee Texas Utah Vermont Virginia
    Washington Wisconsin Wyoming York""")

TITLES = words("""Mr Mrs Ms Dr Messrs Prof Gen Sen Sens Rep Reps Gov Pres Lt Col Sgt Capt Maj Adm
    Cmdr Cpl Brig Rev Hon Fr Supt Det Atty Mt Ft St vs v Jr Sr Inc Corp Co Ltd Bros Pvt Pty Rs Jan
    Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec approx MR MRS DR ST JR SEN GOV GEN REP""")

INITIALISMS = words("""tv bbc cnn fbi cia nbc cbs abc usa uk eu uae ussr gdp imf ecb ceo cfo ipo plc
    llc llp nfl nba nhl dna dvd gps hiv ibm bmw hsbc nhs nypd lapd nyse oecd suv atm pdf usb html
    gop irs nsa fda cdc lgbt gmt fy""")
CAPITAL_INITIALISMS = words("""un ap ec eec ge gm ups ubs sec epa faa doj aig aol ira nra plo usda
    iaea aclu ucla unhcr icici adhd oem aarp usaa espn uaw ag sa pm mp dc ny ai api eps cpi ecu
    roi ioc ieee asap aapl idbi accc ifrs ongc uidai nypd emea aest ipsa aaa usps ussr rspca eeoc
    opcw ipcc unsc actu usta usga ukti iica iifl ioof epfo uspto eeft aaii aicpa aedt niit ukla
    lirr iesc nycedc arrs oaic""")
COMPASS = pairs("""N = North; S = South; E = East; W = West; NE = Northeast; NW = Northwest;
    SE = Southeast; SW = Southwest""")
HOMOGRAPHS = words("us it who am id ad la")
SHORT_WORDS = (COMMON["en"] - {"a", "i"}) | words("""
    new may any you get got see big top buy pay cut set war oil gas tax law act day way man men job
    old two six ten one off own use key low end far few let put run say win won bid hit aid air car
    him me go too yet via per due net san los las sao rio abu fox sky sun box red hot bad max mix
    non arm cac vat sim ram pin led cop gif pac dax vix dow zip gap ban fed jet sea bay art fun fan
    web app joe don tom bob jim ben dan sam tim lee van del nor ago why wow hey bit lot try ask add
    age raw nasdaq asean ebitda ebit gaap swift isis isil unesco unicef stoxx brics nascar sars aids
    ofcom yen tea sex era fee fit fix fly hot pro row son tip toy vow aim cfius ofgem naacp world
    month first third sixth ninth rhine psych yacht rhyme queue czech nymex weigh eight laugh might
    ought john gatt wal xbox kmart axa ray blu nox
    peg evo hog eco pod hub lab cap mac fab gym joy fat pop rap sat mad sad wet dry ice egg eye ear
    dog cat cow pig bag bus cup gun kid mom dad toe leg lie die yes odd hmm shh""")

SCALES = pairs("""
    million mln mn mil mill m M MM mm = million; billion bln bn bil b B = billion;
    trillion trln tln trn tn tr T = trillion; thousand k K = thousand; crore crores cr = crore;
    lakh lakhs lac = lakh""")

CURRENCIES = nouns("""
    $ dlrs dlr = dollar*; US$ U.S.$ $US $U.S. USD = U.S. dollar*; £ ₤ GBP stg = pound*;
    € EUR Eur = euro*; ¥ JPY = yen; A$ $A AU$ Aus$ $AU AUD = Australian dollar*;
    C$ $C CA$ CAD Cdn$ = Canadian dollar*; NZ$ $NZ NZD = New Zealand dollar*;
    HK$ $HK HKD = Hong Kong dollar*; S$ SGD = Singapore dollar*; NT$ T$ = Taiwan dollar*;
    N$ = Namibian dollar*; R$ BRL = real/reais; ₹ Rs Rs. INR Re = rupee*; CHF SFr = Swiss franc*;
    RMB CNY Rmb = yuan; ZAR = rand; Sh Ksh KSh Shs Kshs KES = shilling*; RM = ringgit; Rp = rupiah;
    ₦ NGN = naira; AED Dh Dhs = dirham*; QR SAR = riyal*; KD BD = dinar*;
    SEK = Swedish krona/Swedish kronor; NOK = Norwegian krone/Norwegian kroner;
    ₽ RUB = ruble*;
    DKK = Danish krone/Danish kroner; ₵ GH₵ GH¢ GHS = cedi*; Rwf = Rwandan franc*;
    EGP Egp = Egyptian pound*;
    ₩ KRW = won; ฿ THB = baht; ₺ = lira; ₴ UAH = hryvnia; ₪ ILS NIS = shekel*; ₫ VND = dong;
    ₸ = tenge; ₿ = bitcoin; MYR = ringgit; IDR = rupiah; PKR LKR = rupee*; UGX TZS = shilling*;
    PLN = zloty*; ₱ MXN Php = peso*; ৳ Tk = taka; Ps. = peso*; Bt = baht; Nu = ngultrum;
    Ushs USh Tsh = shilling*""")
# Signs that are money only before a figure that looks like money: R1.4bn, but not R2-D2.
LETTER_CURRENCIES = nouns("R = rand; N = naira; P = peso*; K = kwacha; D = dalasi*; SR = riyal*")
CENTS = nouns("$ = cent*; € = cent*; £ = penny/pence")

UNITS = nouns("""
    % pc pct percent = percent; p = penny/pence; c ¢ ct cts = cent*; bp bps = basis point*;
    pt pts = point*; pp ppt = percentage point*; x X = times; km kms = kilometer*; cm = centimeter*;
    mm = millimeter*; nm = nanometer*; ft = foot/feet; yd yds = yard*; mi = mile*;
    kg kgs = kilogram*; g = gram*; mg = milligram*; lb lbs = pound*; oz = ounce*; t = tonne*;
    ml mL = milliliter*; Mt mt = million tonne*; MT = tonne*;
    mtpa = million tonnes per annum; tpa = tonne* per annum; twh = terawatt hour*;
    mcm = million cubic meters; bcm = billion cubic meters;
    KVA kVA = K.V.A.; ha = hectare*; km² km2 = square kilometer*;
    m² m2 sqm = square meter*; m³ m3 = cubic meter*; sqft = square foot/square feet;
    mph = mile* per hour; mpg = mile* per gallon; km/h kph kmph = kilometer* per hour;
    g/t = grams per tonne; bpd b/d = barrel* per day; bbl bbls = barrel*; bcf = billion cubic feet;
    tcf = trillion cubic feet; W = watt*; V = volt*; kW KW = kilowatt*; MW mw = megawatt*;
    GW = gigawatt*; kwh = kilowatt hour*; kV KV = kilovolt*; mwh = megawatt hour*;
    gwh = gigawatt hour*; mAh = milliamp hour*; hp bhp = horsepower; Hz = hertz; khz = kilohertz;
    mhz = megahertz; ghz = gigahertz; KB kB = kilobyte*; MB = megabyte*; GB Gb = gigabyte*;
    TB = terabyte*; MP = megapixel*; mbps = megabit* per second; gbps = gigabit* per second;
    ° = degree*; °C ºC = degree* Celsius; °F ºF = degree* Fahrenheit; hr hrs = hour*;
    min mins = minute*; sec secs = second*; ms = millisecond*; yr yrs = year*; mth mths = month*;
    ppm = part* per million; ‰ = per thousand""")

# A figure before one of these is the amount itself, and not an adjective: "$5 million last year".
AFTER_AMOUNT = COMMON["en"] | words("""
    last next per each every worth ago earlier later higher lower less apiece plus versus vs down
    off through during since until before between against under above below because without within
    across via due so just only even still already today yesterday tomorrow or nor though although
    despite including excluding according following respectively overnight left back may might
    should must instead alone short away long high tall wide deep thick north south east west cash
    toward towards amid around among once now prior net made paid spent lost sold owed set seen
    raised such upon too together yet one two three four five six seven eight nine ten apart unless
    cheaper dearer better worse richer poorer greater bigger smaller further farther faster slower
    longer taller wider heavier lighter sooner ahead behind beyond outside inside along near nearly
    almost again always never ever often rather plus minus like whether either neither whose whom
    whilst till upfront apiece anyway thereafter somewhere elsewhere abroad offshore overseas aside
    alongside throughout onto got get gets went came took takes makes gives given gave means seems
    looks remains sounds buys pays fell rose held kept put late early year tighter firmer weaker
    stronger become becomes whereas where nationwide worldwide overall extra total thanks goes
    comes analysts economists""")
DETERMINERS = words("a an the its his her their our this that")

NOTICES = {
    "cookie cookies": r"(?:we|site) (?:\w+ )?uses? cookies"
    r"|(?:use of|accept|enable) (?:all )?cookies"
    r"|cookies? (?:policy|settings|preferences)|cookies to (?:improve|enhance|ensure|give you)",
    "click": r"click (?:here|on the|to |the )",
    "reserved": r"all rights reserved",
    "copyright": r"^copyright (?:\d|c )|\bcopyright .{0,50}(?:19|20)\d\d\W*$",
    "redistributed": r"may not be published",
    "javascript browser": r"enable javascript|javascript (?:is|must)|your browser",
    "subscribe": r"subscribe (?:to our|now|today|or)",
    "sign log": r"sign up (?:for|to) our"
    r"|^(?:please )?(?:sign|log) (?:in|up) (?:to|or|for|now|here)",
    "newsletter newsletters": r"our (?:\w+ ){0,3}newsletter",
    "twitter facebook": r"follow (?:us|me|him|her) on|^follow .{1,40} on |share (?:this )?on ",
    "privacy": r"our privacy policy",
    "visit contact please": r"for (?:more|further|additional) (?:information|details)"
    r"|to contact the (?:reporter|editor)|^(?:\w+ ){0,2}contacts?(?: [\w ]{1,20})? ?:",
    "contributed": r"contributed (?:to this (?:report|story|article)|reporting)",
    "getty": r"getty images",
    "minutes hours": r"\d (?:minutes?|hours?) ago"
    r"(?: [-+.\d]|\W*(?:content|view|print|done)|[^\w.]*$)",
    "hour": r"\b1 hour ago\W*(?:content|done|$)",
    "Autoplay": r"autoplay o",
    "Sale": r"of sale ?: \d",
    "mins hrs": r"markets (?:close|open) in \d",
    "bst gmt": r"\d\d (?:bst|gmt) - \w+ markets",
    "comma": r"use comma\b",
    "photo photos photograph photographer Image Picture Graphic Credit": r"view photos?\b"
    r"|^(?:photo\w*|image|picture|graphic|credit)(?: credit| source)?(?: ?:| by )"
    r"|^graphic on |^file - |this .{0,30}file photo",
    "Source SOURCE Tags Related RELATED Watch WATCH": r"^(?:source|tags|related(?: \w+)?|watch) ?:",
    "Email E-mail Phone tel fax": r"^(?:e-?mail|phone) ?:|\b(?:tel|fax)\b[.:]",
    "read learn": r"^(?:also |must )?read(?: more| also| next)? ?:|^(?:read|learn) more\W*$"
    r"|read the full (?:story|article)",
    "headlines": r"^more headlines",
    "More": r"^read more |(?:^more in|more from) \S+(?: \S+){0,2}(?<![.?!])$",
    "Table Chart Figure": r"^(?:table|chart|figure) \d+\b.*[^.]$",
    "View": r"view source version",
    "Up": r"now watching up next",
    "Other": r"^other articles",
    "graphic GRAPHIC": r"^for (?:an? )?(?:\w+ )?graphic",
    "EDS Eds": r"^eds ?:",
    "Page Slide": r"^page \d+ ?(?:/|of) ?\d|slide \d+ of \d",
    "Flickr Shutterstock iStock Thinkstock YCharts": r"creative commons|shutterstock|istock"
    r"|thinkstock|by ycharts|flickr user",
    "ENLARGE": r"enlarge",
    "RELATED": r"^related (?:news|articles|stories|quotes)",
    "Tickers": r"^tickers in this",
    "fan": r"become a fan on facebook",
    "Reporting Additional Editing": r"^(?:additional )?(?:reporting|editing) by",
    "advertisement": r"^advertisement\W*$",
    "updated Published PUBLISHED Posted": r"^(?:last |first )?(?:updated|published|posted)"
    r"(?: on| at)?:? (?:\w+\.? )?\d",
}
