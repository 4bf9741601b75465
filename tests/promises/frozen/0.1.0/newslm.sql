BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE background (
	upload INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	size BIGINT NOT NULL, 
	CONSTRAINT pk_background PRIMARY KEY (upload)
);
INSERT INTO "background" VALUES(1,'archive.arpa','5a47f11e66e439b226be731d65e5b95e6a262c01df358b55e1d8de5d4c8aaa6f',4717);
CREATE TABLE background_chunks (
	upload BIGINT NOT NULL, 
	position INTEGER NOT NULL, 
	data BLOB NOT NULL, 
	CONSTRAINT pk_background_chunks PRIMARY KEY (upload, position)
);
INSERT INTO "background_chunks" VALUES(1,0,X'780175585972E3380CFD964FC10BC423925ABBD239897FE4B69CB8624B5392DC19DF7EB050DC44E52B85278220F0F080E474E996EE74183EA7EE21E4EFA231BFAADF9532BF6AFCF570926FF8CDFCEBF0268F6D5B545593BD3F87EF8F2C3FBCB5ED31A79FEC7DFEC8DEF2A3CE65AE0190C7A22A8A36CFDEFF01800C75912B59645DF8D96A1D2EA1BD6CF24635593787E6F5F3F9BB8F0E18E4DCF743F2C8F9365DD2CECEF7F167E7CCFDD9A79D3D6FF7258DBC92E63FE3F39E0EF8F21C1EDD34DDFE7C270FF6FFFDDB4F4B3AF06B3725CF5C6FF3573F3D7612711DC7652779D731EDF0B39B2EB13753A0AF2EFDACAFEE6F943A73E0964EF56DBE77C34E81BE87BD02DD6F7B3CB88FC36732398F714A0736F473BAA443FFB74FE76518A7E52B79CB784D9B7F86D89549CBDCDDD2899C21F737882DE90FEA9CB64364537FDF3934A6CF2C5D9ABBF3324E8FF08869EEE5AB8B52064D5BD43A5BE2B8CC2BC11EDDB102E998969FB4FDA78F8B68DAFF353F00BADFFDB41C4ECA4A587EACCB32AF41C2E60F91E8ADFC58A84A6B4D78F48AFCA89AB6AEABAC13315710AA3442C345C459C98F65539585063113312D01ABDB46C3C119CE85C901A75555AA1C306039C27E11006DB5CA55868A27362D628325DD13519B3A14B54F2C41969D67903FB1950B87A30A8A40D01DF6121BDE5890D410F090700073129D248A757C2046B937351371BF58DF208A62D3970E5DA511DE15F4B4FB82E451CC890EF2BE9944AC23B6922C9622D4B918DD866F3802851254EFB0D61EBA91231B166AAE38C7A3C9D2EF360897D9C8BD2ECB4665F0C51ECB8C3E8B73D0BF70359785F8B7C723526901AD115E6A8E624BC093238CB98D4986526F15D0E6133B719B6BEE37C2E634B7298B22DE16F03DD4C7C4209F7DDC89E3753741D047FD2442DDB7EEB0DC7032544B0FE507FAF7715A41DF53AD4B21AE0C4DF9E5ECCDA38856045B2FECBDBDA453DF8A9492C282D7D4AA6C25087CB78868FA80B6D610B6627043A4A604ACB060C423DFEF56DDF3B680C982634524F6380F4DAE3E10B56C545BD1F9D42EE33948EE211E4E65F6B92A8F1E1ACD2BDB7A10F84B6C76C010DEEC3296E3CB98183825B72C609B4C9BC100C18873B4C10201981B986340A3C5CAC2B6FA40BF60913B9CB4374CA592B22C33D21CC163F1002491B2859FCCF63D519480B62D1B9D9996C7C85F6856798EBC31A4A421C96EB484BF01AC24E2F764574AC35F12AE8579FC314401C1874C14EC1ECFEE5E0D5AE5B95A5365A69D87384D159D677672C863CE83F0515C6B9A7084703E0201A666E76314B2B790D070F33C721FF354F3CCF848CB779C671E8675378FB1A3CC83836334CA102C645368ECD05ED82196B6A39E21620A67770CE029ECCA1E62048C471ADA25D72EE4170F2DEF98BDDE9B5874BA69DBA684CA93E8477CC0B85D5DF832A6A7DD90A2AA63A52C49BD03665183A8D94874830453A6EC3C228C09CDD4873984369314D3B562F689865C76BC250FCC0DBBB6385E4862FF3A57128F5D21CF8DBF1EC1896EF13093543B8B3C2898B32E02EEEE55EB6D2F9988C345C9DDB67627D488994B17B12FB7F985C93D9B75D18D1D3CA48A4A37D22ED53870D05CD4B55655661FB2A6A6682BA97468677D613FC1C414A805E8ADD435C4B62EFC82929AB08344504855AD6192D895DC7520A1BA2D01E53DCA349167E7F5C1B7B337CA30D2971AC9BB86D57D6535012C95E6CF0566AF675F3D1905424472CF90D603FFD7644111518AD7C58D260C7DCEE5C36856550CCC30F79D8A7A48B435D0DC80FF1EF5C3E574F81F260E919C');
CREATE TABLE builds (
	id INTEGER NOT NULL, 
	day DATE NOT NULL, 
	until BIGINT NOT NULL, 
	started BIGINT NOT NULL, 
	outcome TEXT NOT NULL, 
	finished BIGINT, 
	release TEXT, 
	method TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	inputs TEXT NOT NULL, 
	last_version_id BIGINT NOT NULL, 
	stories BIGINT NOT NULL, 
	tokens BIGINT NOT NULL, 
	words BIGINT NOT NULL, 
	words_added BIGINT NOT NULL, 
	words_removed BIGINT NOT NULL, 
	ngrams BIGINT NOT NULL, 
	weights TEXT NOT NULL, 
	CONSTRAINT pk_builds PRIMARY KEY (id)
);
INSERT INTO "builds" VALUES(1,'2024-03-01',1709294400000000,1709294400000000,'published',1709294400000000,'2024-03-01.1','kneser-ney','Plain Kneser-Ney, since there is too little text from earlier days to fit on.','7e2aabefd2d3a650a66ac7ca3f1139f8',5,5,365,199,199,0,1061,'{"all text": 1.0}');
INSERT INTO "builds" VALUES(2,'2024-03-02',1709380800000000,1709380800000000,'published',1709380800000000,'2024-03-02.1','kneser-ney','Plain Kneser-Ney, since there is too little text from earlier days to fit on.','4f7aea324818be15eb1c6a4a052a4569',10,10,711,296,97,0,1913,'{"all text": 1.0}');
INSERT INTO "builds" VALUES(3,'2024-03-03',1709467200000000,1709467200000000,'published',1709467200000000,'2024-03-03.1','kneser-ney','Plain Kneser-Ney, since there is too little text from earlier days to fit on.','fb33cb79f91be04d7e0c7ee98ae973b8',15,15,1052,372,76,0,2684,'{"all text": 1.0}');
INSERT INTO "builds" VALUES(4,'2024-03-03',1709510399000000,1797849199262529,'published',1797849200821337,'2024-03-03.2','kneser-ney','Plain Kneser-Ney, since there is too little text from earlier days to fit on.','df453aaf3555d7508da0ab1f42a9a873',16,15,1105,386,27,13,2784,'{"all text": 1.0}');
CREATE TABLE corrections (
	word TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	phones TEXT NOT NULL, 
	CONSTRAINT pk_corrections PRIMARY KEY (word, position)
);
INSERT INTO "corrections" VALUES('ysmerelle',0,'IH Z M ER EH L');
CREATE TABLE counters (
	name TEXT NOT NULL, 
	value BIGINT NOT NULL, 
	CONSTRAINT pk_counters PRIMARY KEY (name)
);
INSERT INTO "counters" VALUES('stories',16);
INSERT INTO "counters" VALUES('versions',16);
INSERT INTO "counters" VALUES('builds',4);
INSERT INTO "counters" VALUES('background',1);
CREATE TABLE feeds (
	"key" INTEGER NOT NULL, 
	url TEXT NOT NULL, 
	etag TEXT, 
	last_modified TEXT, 
	last_whole BIGINT, 
	first_attempt BIGINT, 
	last_attempt BIGINT, 
	last_success BIGINT, 
	last_story BIGINT, 
	next_attempt BIGINT, 
	failures INTEGER NOT NULL, 
	error TEXT, 
	paused BOOLEAN NOT NULL, 
	stories BIGINT NOT NULL, 
	CONSTRAINT pk_feeds PRIMARY KEY ("key")
);
INSERT INTO "feeds" VALUES(-8811011436427184944,'http://127.0.0.1:43563/news.rss',NULL,NULL,1709467200000000,1709294400000000,1709467200000000,1709467200000000,1709467200000000,NULL,0,NULL,0,15);
CREATE TABLE guesses (
	word TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	phones TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	confidence DOUBLE NOT NULL, 
	dictionary TEXT NOT NULL, 
	CONSTRAINT pk_guesses PRIMARY KEY (word, position)
)
 WITHOUT ROWID

;
INSERT INTO "guesses" VALUES('a',0,'AH','g2p',0.794,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('about',0,'AH B AW T','g2p',0.656,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('across',0,'AE K R OW S Z','g2p',0.489,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('after',0,'AE F T ER','g2p',0.478,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('afternoon',0,'AE F T ER N AA AH N','g2p',0.427,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('again',0,'AH G AE IH N','g2p',0.345,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('all',0,'AE L','g2p',0.503,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('allowed',0,'AE L AW D','g2p',0.545,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('already',0,'AE L R IY D IY','g2p',0.593,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('an',0,'AH N','g2p',0.553,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('and',0,'AE N D','g2p',0.787,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('arrives',0,'AA R R IH V Z','g2p',0.529,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('as',0,'AH Z','g2p',0.68,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('asked',0,'AA S K D','g2p',0.474,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('asking',0,'AA S K IH NG','g2p',0.474,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('asks',0,'AA S K Z','g2p',0.474,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('at',0,'AE T','g2p',0.6,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('back',0,'B AA K','g2p',0.623,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('bakers',0,'B EY K ER Z','g2p',0.853,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('be',0,'B EY','g2p',0.462,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('beaten',0,'B IH T AH N','g2p',0.483,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('because',0,'B EH K AO Z','g2p',0.39,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('been',0,'B IY N','g2p',0.722,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('before',0,'B IH F AO R','g2p',0.517,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('bells',0,'B EH L Z','g2p',0.629,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('best',0,'B AH S T','g2p',0.513,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('between',0,'B EY T W IY N','g2p',0.631,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('birds',0,'B ER D Z','g2p',0.535,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('blown',0,'B L AW N','g2p',0.866,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('blue',0,'B L UW','g2p',0.607,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('board',0,'B AA ER D','g2p',0.469,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('boat',0,'B AA EY T','g2p',0.469,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('both',0,'B AH TH','g2p',0.63,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('brave',0,'B R AH V','g2p',0.517,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('bread',0,'B R IY D','g2p',0.76,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('broke',0,'B R OW K','g2p',0.888,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('broken',0,'B R OW K N','g2p',0.497,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('built',0,'B AH IH L T','g2p',0.385,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('but',0,'B AH T','g2p',0.697,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('buy',0,'B AY','g2p',0.75,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('by',0,'B IY','g2p',0.985,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('called',0,'K AE L D','g2p',0.428,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('calmer',0,'K AE L M ER','g2p',0.751,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('came',0,'K AE M','g2p',0.536,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cancelled',0,'K AE N K EH L IH D','g2p',0.469,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cargo',0,'K AA R G OW','g2p',0.411,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cars',0,'K AA R S','g2p',0.589,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cents',0,'K EH N T S','g2p',0.529,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('children',0,'CH IH L D R AH N','g2p',0.553,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('choir',0,'K AO ER','g2p',0.476,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('church',0,'CH ER K','g2p',0.55,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('clocks',0,'K L AA K S','g2p',0.572,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('close',0,'K L AH Z','g2p',0.879,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('closed',0,'K L AH Z D','g2p',0.773,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('closer',0,'K L AH S ER','g2p',0.464,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('club',0,'K L UW B','g2p',0.578,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('coast',0,'K AA AA S T','g2p',0.699,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('company',0,'K AA M P EH N IY','g2p',0.532,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('condition',0,'K AA N D IH SH AH N','g2p',0.91,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cost',0,'K AA S T','g2p',0.405,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('could',0,'K AO L D','g2p',0.598,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('council',0,'K AH N S IH L','g2p',0.508,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cracks',0,'K R AE K S','g2p',0.947,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cross',0,'K R OW S Z','g2p',0.569,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('crossing',0,'K R OW S IH NG','g2p',0.427,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('crowd',0,'K R AW D','g2p',0.878,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('cup',0,'K UH P','g2p',0.408,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('dangerous',0,'D AE NG G ER AW Z','g2p',0.543,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('day',0,'D EY','g2p',0.85,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('days',0,'D EY Z','g2p',0.896,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('delays',0,'D EH L EY Z','g2p',0.55,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('disappointed',0,'D IH S AH P OY N AH D','g2p',0.481,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('discuss',0,'D IH S AH S','g2p',0.382,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('divers',0,'D IH V ER Z','g2p',0.808,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('do',0,'D OW','g2p',0.884,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('doctor',0,'D AA K T ER','g2p',0.974,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('dollars',0,'D AA L AA R S','g2p',0.598,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('down',0,'D AW N','g2p',0.604,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('due',0,'D AH','g2p',0.517,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('dunmarrick',0,'D AH N M AA R R IH K','g2p',0.607,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('eight',0,'AY AY T','g2p',0.425,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('eighty',0,'AY AY T IY','g2p',0.425,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('else',0,'EH L Z','g2p',0.61,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('engineers',0,'EH NG G IY N ER Z','g2p',0.371,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('enough',0,'EH N AH Y UW','g2p',0.414,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('evening',0,'IY V AH N IH NG','g2p',0.431,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('every',0,'IY V ER IY','g2p',0.546,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('expected',0,'EH K S P AH K AH D','g2p',0.484,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('experts',0,'EH K S P ER T S','g2p',0.921,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('extra',0,'EH K S T R AH','g2p',0.651,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fall',0,'F AA L','g2p',0.461,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('far',0,'F AA R','g2p',0.688,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fares',0,'F AA R Z','g2p',0.574,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ferries',0,'F EH R IY Z','g2p',0.593,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ferry',0,'F EH R IY','g2p',0.637,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fifteen',0,'F IH F AH AH N','g2p',0.421,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fifty',0,'F IH F T IY','g2p',0.446,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('final',0,'F AY N AH L','g2p',0.961,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('find',0,'F AY N D','g2p',0.627,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('first',0,'F IH R S T','g2p',0.852,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fishermen',0,'F IH SH ER M AH N','g2p',0.514,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('five',0,'F IH V','g2p',0.917,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('flooded',0,'F L UH D D','g2p',0.625,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('flour',0,'F L AO R','g2p',0.646,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('football',0,'F UW T B AH L','g2p',0.795,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('footed',0,'F UW T D','g2p',0.512,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('for',0,'F ER','g2p',0.755,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('forecasters',0,'F AO R AH K AA S T ER Z','g2p',0.511,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('forty',0,'F AO R T IY','g2p',0.641,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('found',0,'F AW N D','g2p',0.758,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('four',0,'F AO R','g2p',0.479,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fourteen',0,'F AO R T AH N','g2p',0.463,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('friends',0,'F R IY N D Z','g2p',0.474,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('from',0,'F R AH M','g2p',0.969,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('front',0,'F R AH N T','g2p',0.935,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('fuel',0,'F AH AH L','g2p',0.682,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('full',0,'F AH L','g2p',0.837,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('gallowglint',0,'G AE L AW G L IH N T','g2p',0.46,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('garden',0,'G ER D AH N','g2p',0.688,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('gift',0,'G IH F T','g2p',0.491,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('go',0,'G OW','g2p',0.703,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('goal',0,'G AA AH L','g2p',0.565,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('goals',0,'G AA AH L Z','g2p',0.565,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('good',0,'G UH D','g2p',1.0,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ground',0,'G R AW N D','g2p',0.695,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('growing',0,'G OW IH NG','g2p',0.602,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('had',0,'HH AA D','g2p',0.458,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('half',0,'HH AE L F','g2p',0.599,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('harbour',0,'HH AA R B AO R','g2p',0.808,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('has',0,'HH EY Z','g2p',0.842,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('have',0,'HH AH V','g2p',0.387,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('he',0,'HH','g2p',0.822,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('heads',0,'HH IY D Z','g2p',0.784,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('heard',0,'HH IH R D','g2p',0.799,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('heavy',0,'HH IY V IY','g2p',0.969,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('her',0,'HH ER','g2p',0.989,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('high',0,'HH IH G','g2p',0.496,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('higher',0,'HH IH G ER','g2p',0.496,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('highest',0,'HH IH G EH S T','g2p',0.632,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('his',0,'HH IH S','g2p',0.771,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('home',0,'HH OW M','g2p',0.656,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('homes',0,'HH OW M Z','g2p',0.531,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('homework',0,'HH OW M W ER K','g2p',0.431,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('hope',0,'HH AH P IY','g2p',0.511,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('hospital',0,'HH OW S P IH T AH L','g2p',0.409,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('hour',0,'HH AO R','g2p',0.566,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('hours',0,'HH AO R Z','g2p',0.509,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('hundred',0,'HH AH N D R D','g2p',0.793,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('i',0,'IY','g2p',0.682,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('if',0,'IH F','g2p',0.612,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ilsabet',0,'IH L S AH B EY T','g2p',0.352,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('in',0,'IH N','g2p',0.979,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('is',0,'IH S','g2p',0.709,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('islanders',0,'AY L AH N D ER Z','g2p',1.0,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('islands',0,'AY L AH N D Z','g2p',0.84,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('isles',0,'AY L Z','g2p',0.671,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('it',0,'IH T','g2p',0.631,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('its',0,'IH T S','g2p',0.609,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('judges',0,'JH AH D JH IH Z','g2p',0.425,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('just',0,'JH AH S T','g2p',0.975,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('kazimbre',0,'K AE Z AY M B R','g2p',0.408,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('known',0,'N AW N','g2p',0.431,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('last',0,'L AA S T','g2p',0.81,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('later',0,'L EY T ER','g2p',0.673,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('leader',0,'L IY D ER','g2p',0.86,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('league',0,'L IY G Y AH','g2p',0.383,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('least',0,'L IY S T','g2p',0.921,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('letter',0,'L EH T ER','g2p',0.652,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('library',0,'L IH B R EH R IY','g2p',0.508,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('liked',0,'L IH K D','g2p',0.907,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('loaf',0,'L OW F','g2p',0.504,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('long',0,'L OW NG','g2p',0.72,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('longer',0,'L OW N JH ER','g2p',0.638,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('looking',0,'L UH K IH NG','g2p',0.749,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('lose',0,'L OW Z','g2p',0.471,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('lost',0,'L OW S T','g2p',0.893,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('lower',0,'L AW ER','g2p',0.993,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('manager',0,'M AE N AH G ER','g2p',0.651,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('marked',0,'M AA R K D','g2p',0.865,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('marrowby',0,'M AA R OW W B IY','g2p',0.412,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('match',0,'M AE T K','g2p',0.456,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('meet',0,'M EH IH T','g2p',0.389,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('metres',0,'M EH T R Z','g2p',0.728,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('midnight',0,'M AY D N IH AY T','g2p',0.436,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('miles',0,'M IH L Z','g2p',0.564,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('million',0,'M IH L SH AH N','g2p',0.696,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('money',0,'M AH N IY','g2p',0.574,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('month',0,'M AH N TH','g2p',0.618,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('more',0,'M AO R','g2p',0.622,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('morning',0,'M AO R N IH NG','g2p',0.834,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('most',0,'M OW S T','g2p',0.943,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('move',0,'M OW V','g2p',0.573,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('moves',0,'M OW V Z','g2p',0.616,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('named',0,'N AE M D','g2p',0.519,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('national',0,'N EY SH AH N AH L','g2p',1.0,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('nears',0,'N IH R Z','g2p',0.578,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('need',0,'N IY D','g2p',0.4,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('nest',0,'N EH S T','g2p',0.491,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('never',0,'N EH V ER','g2p',0.981,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('new',0,'N EH F','g2p',0.504,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('next',0,'N EH K S T','g2p',0.979,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('night',0,'N IH AY T','g2p',0.712,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('nine',0,'N IH N','g2p',0.749,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('nineteen',0,'N IH N AH T AH N','g2p',0.463,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ninety',0,'N IH N AH T IY','g2p',0.888,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('noon',0,'N AA AH N','g2p',0.701,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('north',0,'N ER TH','g2p',0.91,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('northern',0,'N ER TH ER N','g2p',0.517,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('nothing',0,'N AH TH IH NG','g2p',0.514,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('now',0,'N AO F','g2p',0.366,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('nowhere',0,'N AA W ER','g2p',0.578,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('odalys',0,'AA D AH L AY Z','g2p',0.38,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('of',0,'AA F','g2p',0.536,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('off',0,'AA F','g2p',0.536,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('often',0,'AA F T AH N','g2p',0.536,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('old',0,'OW L D','g2p',0.526,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('oldest',0,'OW L D AH S T','g2p',0.482,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('only',0,'AA N L IY','g2p',0.599,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('open',0,'AA P AH N','g2p',0.85,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('opponents',0,'AA P P AA N AH N T S','g2p',0.42,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('or',0,'ER','g2p',0.637,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('other',0,'AA DH ER','g2p',0.536,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('out',0,'AW T','g2p',0.991,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('outer',0,'AW T ER','g2p',0.969,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('owner',0,'AW N ER','g2p',0.726,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('part',0,'P AA R T','g2p',0.909,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('pass',0,'P AH S','g2p',0.409,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('passed',0,'P AH S T','g2p',0.409,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('passengers',0,'P AH S EH NG G ER Z','g2p',0.541,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('people',0,'P IY OW P L','g2p',0.549,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('percent',0,'P ER CH EH N T','g2p',0.803,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('perpetua',0,'P ER P AH T AH AH','g2p',0.418,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('place',0,'P L AE S','g2p',0.581,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('places',0,'P L AE S Z','g2p',0.358,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('planned',0,'P L AE N N D','g2p',0.695,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('play',0,'P L EY','g2p',0.642,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('played',0,'P L EY D','g2p',0.497,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('players',0,'P L EY ER Z','g2p',0.833,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('please',0,'P L IY Z','g2p',0.844,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('point',0,'P AA IH N T','g2p',0.448,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('practised',0,'P R AE K T IH S D','g2p',0.502,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('prenderwick',0,'P R EH N D ER W IH K','g2p',0.539,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('price',0,'P R AY S','g2p',0.708,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('prize',0,'P R IH Z IY','g2p',0.385,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('protect',0,'P R OW T AH K T','g2p',0.453,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('put',0,'P AH T','g2p',0.929,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('quick',0,'K IH K','g2p',0.909,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('quickly',0,'K IH K L IY','g2p',0.88,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('quillhaven',0,'K IH L HH AH V AH N','g2p',0.723,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('rain',0,'R EY N','g2p',0.948,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('reached',0,'R IY CH D','g2p',0.561,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('reading',0,'R IY D IH NG','g2p',0.773,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ready',0,'R IY D IY','g2p',0.773,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('record',0,'R IY S ER D','g2p',0.511,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('repaired',0,'R EH P EH R D','g2p',0.629,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('repairs',0,'R EH P EH R Z','g2p',0.519,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('reporters',0,'R EH P AO R T ER Z','g2p',0.469,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('retired',0,'R IY T IH R D','g2p',0.35,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('return',0,'R IY T ER N','g2p',0.453,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('rise',0,'R AY Z','g2p',0.592,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('risen',0,'R IH S AH N','g2p',0.706,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('room',0,'R UW M','g2p',0.827,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('row',0,'R AH W','g2p',0.477,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('run',0,'R AH N','g2p',0.587,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sandbags',0,'S AE N D B AH G Z','g2p',0.564,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sank',0,'S AE NG K','g2p',0.954,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sardines',0,'S ER D IY N Z','g2p',0.535,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('say',0,'S EY','g2p',0.647,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('says',0,'S EY Z','g2p',0.864,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('school',0,'SH AA OW L','g2p',0.45,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('schools',0,'SH AA OW L Z','g2p',0.544,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('scored',0,'S K AO R D','g2p',0.704,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sea',0,'S IY','g2p',0.437,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('season',0,'S IY S AH N','g2p',0.884,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('second',0,'S AH K AH N D','g2p',0.494,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('service',0,'S ER V IH S','g2p',0.482,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('seven',0,'S IY V AH N','g2p',0.401,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('seventeen',0,'S IY V EH N AH AH N','g2p',0.401,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('seventy',0,'S IY V EH N T IY','g2p',0.401,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('shallow',0,'SH AH L AW','g2p',0.462,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('she',0,'SH EH','g2p',0.414,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ship',0,'SH IH P','g2p',0.95,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('shipping',0,'SH IH P IH NG','g2p',0.945,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('shortage',0,'SH AO R T AH JH','g2p',0.399,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('should',0,'SH AW L D','g2p',0.759,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('showed',0,'SH AW D','g2p',0.742,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sign',0,'S IY G N','g2p',0.459,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('signed',0,'S IY G N D','g2p',0.459,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('singing',0,'S IY N JH IH NG','g2p',0.592,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('six',0,'S IY K S','g2p',0.382,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('skerrowmouth',0,'S K ER R AW M AW TH','g2p',0.429,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sleep',0,'S L IY P','g2p',0.772,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('snorrels',0,'S N ER R EH L Z','g2p',0.54,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('so',0,'S OW','g2p',0.599,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('soon',0,'S AH AH N','g2p',0.669,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('spare',0,'S P EH R','g2p',0.586,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('spokesman',0,'S P OW K Z M AH N','g2p',0.755,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('spread',0,'S P R IY D','g2p',0.699,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('spring',0,'S P R IH NG','g2p',0.996,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('staff',0,'S T AE F','g2p',0.602,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('start',0,'S T AA R T','g2p',0.956,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('stay',0,'S T EY','g2p',0.578,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('still',0,'S T IH L','g2p',0.909,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('striker',0,'S T R IH K ER','g2p',0.949,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('strong',0,'S T R AA NG','g2p',0.443,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('sundays',0,'S AH N D EY Z','g2p',0.889,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('surprise',0,'SH UH R P R AY Z','g2p',0.468,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('teacher',0,'T IY CH ER','g2p',0.925,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('team',0,'T IY M','g2p',0.883,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ten',0,'T AH N','g2p',0.868,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('teodric',0,'T AH D R IH K','g2p',0.433,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('than',0,'TH AE N','g2p',0.684,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('thanks',0,'TH AE NG K Z','g2p',0.69,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('that',0,'TH AE T','g2p',0.682,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('their',0,'DH IY ER','g2p',0.486,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('they',0,'DH IY IY','g2p',0.443,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('third',0,'TH IH R D','g2p',0.697,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('thirteen',0,'TH IH R T AH N','g2p',0.384,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('thirty',0,'TH IH R T IY','g2p',0.63,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('this',0,'TH IH S','g2p',0.774,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('thought',0,'TH AW AY T','g2p',0.47,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('thousand',0,'TH AW S AE N D','g2p',0.47,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('three',0,'TH R IY','g2p',0.753,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('through',0,'TH R AW G','g2p',0.359,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('ticket',0,'T IH K AH T','g2p',0.804,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('tide',0,'T IH D','g2p',0.532,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('time',0,'T M','g2p',0.483,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('times',0,'T M Z','g2p',0.483,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('tired',0,'T IH R D','g2p',0.406,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('to',0,'T OW','g2p',0.919,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('told',0,'T OW L D','g2p',0.729,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('tolliver',0,'T AA L IH V ER','g2p',0.612,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('tonight',0,'T OW N IY AY T','g2p',0.57,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('tonnes',0,'T AH N N Z','g2p',0.442,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('town',0,'T AW N','g2p',0.593,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('trained',0,'T R EY N D','g2p',0.898,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('trains',0,'T R EY N Z','g2p',0.949,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('twelve',0,'T W EH L V','g2p',0.652,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('twenty',0,'T W EH N T IY','g2p',0.686,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('twice',0,'T W AH S','g2p',0.466,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('two',0,'T W OW','g2p',0.704,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('up',0,'UW P','g2p',0.854,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('us',0,'Y UW Z','g2p',0.392,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('usual',0,'AH S UW AH L','g2p',0.594,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('very',0,'V ER IY','g2p',0.863,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('voltamarra',0,'V OW L T AH M AA R R AH','g2p',0.594,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('vontremaine',0,'V AA N T R EH M EY N','g2p',0.442,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('vote',0,'V OW T','g2p',0.451,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('wait',0,'W EY T','g2p',0.838,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('wall',0,'W AO L','g2p',0.683,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('warn',0,'W EH R N','g2p',0.536,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('was',0,'W EY Z','g2p',0.578,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('watch',0,'W AO T K','g2p',0.474,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('water',0,'W AO T ER','g2p',0.586,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('waves',0,'W EY V Z','g2p',0.51,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('way',0,'W EY','g2p',0.654,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('weather',0,'W EH AA DH ER','g2p',0.358,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('week',0,'W IY K','g2p',0.968,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('were',0,'W EH R','g2p',0.522,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('west',0,'W EH S T','g2p',0.593,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('which',0,'W IH K','g2p',0.509,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('who',0,'W OW','g2p',0.805,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('why',0,'W IY','g2p',0.946,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('winds',0,'W IY N D Z','g2p',0.571,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('wins',0,'W IY N Z','g2p',0.498,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('winter',0,'W IH N ER','g2p',0.401,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('with',0,'W IH TH','g2p',0.576,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('won',0,'W AH N','g2p',0.701,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('wooden',0,'W UH D AH N','g2p',0.896,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('work',0,'W ER K','g2p',0.993,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('would',0,'W AW L D','g2p',0.777,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('wreck',0,'R EH K','g2p',1.0,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('year',0,'Y EY ER','g2p',0.582,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('years',0,'Y EY AA R S','g2p',0.509,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('zandrovic',0,'Z AE N D R OW V IH K','g2p',0.541,'fd6e0f62aac0e33f');
INSERT INTO "guesses" VALUES('zephyrault',0,'Z IH F IY R AO L T','g2p',0.379,'fd6e0f62aac0e33f');
CREATE TABLE hosts (
	host TEXT NOT NULL, 
	retry_after BIGINT NOT NULL, 
	CONSTRAINT pk_hosts PRIMARY KEY (host)
);
CREATE TABLE oov_days (
	day DATE NOT NULL, 
	tokens BIGINT NOT NULL, 
	oov BIGINT NOT NULL, 
	base_oov BIGINT NOT NULL, 
	scored BIGINT NOT NULL, 
	log10_probability DOUBLE NOT NULL, 
	CONSTRAINT pk_oov_days PRIMARY KEY (day)
);
INSERT INTO "oov_days" VALUES('2024-03-02',346,120,120,250,-4.70983722013140152298e+02);
INSERT INTO "oov_days" VALUES('2024-03-03',341,85,126,281,-552.474243399962);
CREATE TABLE oov_words (
	day DATE NOT NULL, 
	word TEXT NOT NULL, 
	occurrences BIGINT NOT NULL, 
	CONSTRAINT pk_oov_words PRIMARY KEY (day, word)
)
 WITHOUT ROWID

;
INSERT INTO "oov_words" VALUES('2024-03-02','already',1);
INSERT INTO "oov_words" VALUES('2024-03-02','as',1);
INSERT INTO "oov_words" VALUES('2024-03-02','asks',1);
INSERT INTO "oov_words" VALUES('2024-03-02','bakers',2);
INSERT INTO "oov_words" VALUES('2024-03-02','because',1);
INSERT INTO "oov_words" VALUES('2024-03-02','best',1);
INSERT INTO "oov_words" VALUES('2024-03-02','boat',1);
INSERT INTO "oov_words" VALUES('2024-03-02','brave',1);
INSERT INTO "oov_words" VALUES('2024-03-02','bread',1);
INSERT INTO "oov_words" VALUES('2024-03-02','broken',1);
INSERT INTO "oov_words" VALUES('2024-03-02','but',1);
INSERT INTO "oov_words" VALUES('2024-03-02','buy',1);
INSERT INTO "oov_words" VALUES('2024-03-02','calmer',1);
INSERT INTO "oov_words" VALUES('2024-03-02','cargo',1);
INSERT INTO "oov_words" VALUES('2024-03-02','cars',1);
INSERT INTO "oov_words" VALUES('2024-03-02','cents',1);
INSERT INTO "oov_words" VALUES('2024-03-02','choir',2);
INSERT INTO "oov_words" VALUES('2024-03-02','company',1);
INSERT INTO "oov_words" VALUES('2024-03-02','cracks',1);
INSERT INTO "oov_words" VALUES('2024-03-02','crossing',1);
INSERT INTO "oov_words" VALUES('2024-03-02','down',1);
INSERT INTO "oov_words" VALUES('2024-03-02','enough',1);
INSERT INTO "oov_words" VALUES('2024-03-02','fifty',1);
INSERT INTO "oov_words" VALUES('2024-03-02','first',1);
INSERT INTO "oov_words" VALUES('2024-03-02','flour',2);
INSERT INTO "oov_words" VALUES('2024-03-02','football',1);
INSERT INTO "oov_words" VALUES('2024-03-02','ground',1);
INSERT INTO "oov_words" VALUES('2024-03-02','growing',1);
INSERT INTO "oov_words" VALUES('2024-03-02','have',5);
INSERT INTO "oov_words" VALUES('2024-03-02','he',2);
INSERT INTO "oov_words" VALUES('2024-03-02','heads',1);
INSERT INTO "oov_words" VALUES('2024-03-02','heard',1);
INSERT INTO "oov_words" VALUES('2024-03-02','heavy',1);
INSERT INTO "oov_words" VALUES('2024-03-02','higher',1);
INSERT INTO "oov_words" VALUES('2024-03-02','hope',1);
INSERT INTO "oov_words" VALUES('2024-03-02','hour',1);
INSERT INTO "oov_words" VALUES('2024-03-02','i',2);
INSERT INTO "oov_words" VALUES('2024-03-02','judges',1);
INSERT INTO "oov_words" VALUES('2024-03-02','kazimbre',4);
INSERT INTO "oov_words" VALUES('2024-03-02','league',1);
INSERT INTO "oov_words" VALUES('2024-03-02','least',1);
INSERT INTO "oov_words" VALUES('2024-03-02','loaf',1);
INSERT INTO "oov_words" VALUES('2024-03-02','meet',1);
INSERT INTO "oov_words" VALUES('2024-03-02','miles',1);
INSERT INTO "oov_words" VALUES('2024-03-02','morning',1);
INSERT INTO "oov_words" VALUES('2024-03-02','move',1);
INSERT INTO "oov_words" VALUES('2024-03-02','named',1);
INSERT INTO "oov_words" VALUES('2024-03-02','national',2);
INSERT INTO "oov_words" VALUES('2024-03-02','need',1);
INSERT INTO "oov_words" VALUES('2024-03-02','never',1);
INSERT INTO "oov_words" VALUES('2024-03-02','nineteen',2);
INSERT INTO "oov_words" VALUES('2024-03-02','ninety',1);
INSERT INTO "oov_words" VALUES('2024-03-02','northern',1);
INSERT INTO "oov_words" VALUES('2024-03-02','now',1);
INSERT INTO "oov_words" VALUES('2024-03-02','old',1);
INSERT INTO "oov_words" VALUES('2024-03-02','only',1);
INSERT INTO "oov_words" VALUES('2024-03-02','other',1);
INSERT INTO "oov_words" VALUES('2024-03-02','part',1);
INSERT INTO "oov_words" VALUES('2024-03-02','passengers',1);
INSERT INTO "oov_words" VALUES('2024-03-02','places',1);
INSERT INTO "oov_words" VALUES('2024-03-02','play',1);
INSERT INTO "oov_words" VALUES('2024-03-02','practised',1);
INSERT INTO "oov_words" VALUES('2024-03-02','prize',2);
INSERT INTO "oov_words" VALUES('2024-03-02','quick',1);
INSERT INTO "oov_words" VALUES('2024-03-02','quickly',1);
INSERT INTO "oov_words" VALUES('2024-03-02','reach',1);
INSERT INTO "oov_words" VALUES('2024-03-02','record',1);
INSERT INTO "oov_words" VALUES('2024-03-02','repaired',1);
INSERT INTO "oov_words" VALUES('2024-03-02','risen',1);
INSERT INTO "oov_words" VALUES('2024-03-02','run',1);
INSERT INTO "oov_words" VALUES('2024-03-02','school',2);
INSERT INTO "oov_words" VALUES('2024-03-02','scored',1);
INSERT INTO "oov_words" VALUES('2024-03-02','season',2);
INSERT INTO "oov_words" VALUES('2024-03-02','seventy',1);
INSERT INTO "oov_words" VALUES('2024-03-02','shipping',1);
INSERT INTO "oov_words" VALUES('2024-03-02','shortage',1);
INSERT INTO "oov_words" VALUES('2024-03-02','showed',1);
INSERT INTO "oov_words" VALUES('2024-03-02','sign',1);
INSERT INTO "oov_words" VALUES('2024-03-02','singing',1);
INSERT INTO "oov_words" VALUES('2024-03-02','smallest',1);
INSERT INTO "oov_words" VALUES('2024-03-02','spare',1);
INSERT INTO "oov_words" VALUES('2024-03-02','still',1);
INSERT INTO "oov_words" VALUES('2024-03-02','storm',5);
INSERT INTO "oov_words" VALUES('2024-03-02','surprise',1);
INSERT INTO "oov_words" VALUES('2024-03-02','teodric',1);
INSERT INTO "oov_words" VALUES('2024-03-02','thirty',1);
INSERT INTO "oov_words" VALUES('2024-03-02','twelve',1);
INSERT INTO "oov_words" VALUES('2024-03-02','twenty',2);
INSERT INTO "oov_words" VALUES('2024-03-02','usual',1);
INSERT INTO "oov_words" VALUES('2024-03-02','warn',1);
INSERT INTO "oov_words" VALUES('2024-03-02','way',1);
INSERT INTO "oov_words" VALUES('2024-03-02','weather',1);
INSERT INTO "oov_words" VALUES('2024-03-02','why',1);
INSERT INTO "oov_words" VALUES('2024-03-02','wins',1);
INSERT INTO "oov_words" VALUES('2024-03-02','won',1);
INSERT INTO "oov_words" VALUES('2024-03-02','years',1);
INSERT INTO "oov_words" VALUES('2024-03-02','ysmerelle',2);
INSERT INTO "oov_words" VALUES('2024-03-03','afternoon',1);
INSERT INTO "oov_words" VALUES('2024-03-03','all',1);
INSERT INTO "oov_words" VALUES('2024-03-03','allowed',1);
INSERT INTO "oov_words" VALUES('2024-03-03','arrives',1);
INSERT INTO "oov_words" VALUES('2024-03-03','back',1);
INSERT INTO "oov_words" VALUES('2024-03-03','bells',1);
INSERT INTO "oov_words" VALUES('2024-03-03','broke',1);
INSERT INTO "oov_words" VALUES('2024-03-03','called',1);
INSERT INTO "oov_words" VALUES('2024-03-03','cancelled',2);
INSERT INTO "oov_words" VALUES('2024-03-03','church',1);
INSERT INTO "oov_words" VALUES('2024-03-03','clocks',1);
INSERT INTO "oov_words" VALUES('2024-03-03','close',1);
INSERT INTO "oov_words" VALUES('2024-03-03','closed',1);
INSERT INTO "oov_words" VALUES('2024-03-03','closer',1);
INSERT INTO "oov_words" VALUES('2024-03-03','coast',1);
INSERT INTO "oov_words" VALUES('2024-03-03','condition',1);
INSERT INTO "oov_words" VALUES('2024-03-03','dangerous',1);
INSERT INTO "oov_words" VALUES('2024-03-03','divers',3);
INSERT INTO "oov_words" VALUES('2024-03-03','doctor',1);
INSERT INTO "oov_words" VALUES('2024-03-03','eighty',1);
INSERT INTO "oov_words" VALUES('2024-03-03','extra',1);
INSERT INTO "oov_words" VALUES('2024-03-03','fall',1);
INSERT INTO "oov_words" VALUES('2024-03-03','ferries',2);
INSERT INTO "oov_words" VALUES('2024-03-03','fifteen',1);
INSERT INTO "oov_words" VALUES('2024-03-03','find',1);
INSERT INTO "oov_words" VALUES('2024-03-03','found',1);
INSERT INTO "oov_words" VALUES('2024-03-03','friends',1);
INSERT INTO "oov_words" VALUES('2024-03-03','gallowglint',1);
INSERT INTO "oov_words" VALUES('2024-03-03','goal',1);
INSERT INTO "oov_words" VALUES('2024-03-03','good',1);
INSERT INTO "oov_words" VALUES('2024-03-03','highest',1);
INSERT INTO "oov_words" VALUES('2024-03-03','if',1);
INSERT INTO "oov_words" VALUES('2024-03-03','ilsabet',1);
INSERT INTO "oov_words" VALUES('2024-03-03','just',1);
INSERT INTO "oov_words" VALUES('2024-03-03','leader',1);
INSERT INTO "oov_words" VALUES('2024-03-03','marked',1);
INSERT INTO "oov_words" VALUES('2024-03-03','metres',1);
INSERT INTO "oov_words" VALUES('2024-03-03','midnight',1);
INSERT INTO "oov_words" VALUES('2024-03-03','moves',1);
INSERT INTO "oov_words" VALUES('2024-03-03','nears',1);
INSERT INTO "oov_words" VALUES('2024-03-03','noon',1);
INSERT INTO "oov_words" VALUES('2024-03-03','or',1);
INSERT INTO "oov_words" VALUES('2024-03-03','passed',1);
INSERT INTO "oov_words" VALUES('2024-03-03','place',1);
INSERT INTO "oov_words" VALUES('2024-03-03','played',1);
INSERT INTO "oov_words" VALUES('2024-03-03','please',1);
INSERT INTO "oov_words" VALUES('2024-03-03','reached',1);
INSERT INTO "oov_words" VALUES('2024-03-03','sank',1);
INSERT INTO "oov_words" VALUES('2024-03-03','says',1);
INSERT INTO "oov_words" VALUES('2024-03-03','seven',1);
INSERT INTO "oov_words" VALUES('2024-03-03','seventeen',1);
INSERT INTO "oov_words" VALUES('2024-03-03','shallow',1);
INSERT INTO "oov_words" VALUES('2024-03-03','ship',3);
INSERT INTO "oov_words" VALUES('2024-03-03','six',1);
INSERT INTO "oov_words" VALUES('2024-03-03','skerrowmouth',2);
INSERT INTO "oov_words" VALUES('2024-03-03','sleep',1);
INSERT INTO "oov_words" VALUES('2024-03-03','soon',1);
INSERT INTO "oov_words" VALUES('2024-03-03','staff',1);
INSERT INTO "oov_words" VALUES('2024-03-03','stay',1);
INSERT INTO "oov_words" VALUES('2024-03-03','strong',2);
INSERT INTO "oov_words" VALUES('2024-03-03','team',1);
INSERT INTO "oov_words" VALUES('2024-03-03','thought',1);
INSERT INTO "oov_words" VALUES('2024-03-03','through',1);
INSERT INTO "oov_words" VALUES('2024-03-03','tide',1);
INSERT INTO "oov_words" VALUES('2024-03-03','times',1);
INSERT INTO "oov_words" VALUES('2024-03-03','tonight',1);
INSERT INTO "oov_words" VALUES('2024-03-03','tonnes',1);
INSERT INTO "oov_words" VALUES('2024-03-03','trained',1);
INSERT INTO "oov_words" VALUES('2024-03-03','trains',1);
INSERT INTO "oov_words" VALUES('2024-03-03','very',1);
INSERT INTO "oov_words" VALUES('2024-03-03','vontremaine',1);
INSERT INTO "oov_words" VALUES('2024-03-03','watch',2);
INSERT INTO "oov_words" VALUES('2024-03-03','water',1);
INSERT INTO "oov_words" VALUES('2024-03-03','waves',1);
INSERT INTO "oov_words" VALUES('2024-03-03','wooden',1);
INSERT INTO "oov_words" VALUES('2024-03-03','wreck',1);
CREATE TABLE pages (
	"key" INTEGER NOT NULL, 
	fetched BIGINT NOT NULL, 
	CONSTRAINT pk_pages PRIMARY KEY ("key")
);
CREATE TABLE state (
	hash INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_state PRIMARY KEY (hash)
);
INSERT INTO "state" VALUES(-5993733813335469477,'dictionary','fd6e0f62aac0e33f');
CREATE TABLE stories (
	id INTEGER NOT NULL, 
	killed BOOLEAN NOT NULL, 
	dropped BOOLEAN NOT NULL, 
	CONSTRAINT pk_stories PRIMARY KEY (id)
);
INSERT INTO "stories" VALUES(1,0,0);
INSERT INTO "stories" VALUES(2,0,1);
INSERT INTO "stories" VALUES(3,0,0);
INSERT INTO "stories" VALUES(4,0,0);
INSERT INTO "stories" VALUES(5,0,0);
INSERT INTO "stories" VALUES(6,0,0);
INSERT INTO "stories" VALUES(7,0,0);
INSERT INTO "stories" VALUES(8,0,0);
INSERT INTO "stories" VALUES(9,0,0);
INSERT INTO "stories" VALUES(10,0,0);
INSERT INTO "stories" VALUES(11,0,0);
INSERT INTO "stories" VALUES(12,0,0);
INSERT INTO "stories" VALUES(13,0,0);
INSERT INTO "stories" VALUES(14,0,0);
INSERT INTO "stories" VALUES(15,0,0);
INSERT INTO "stories" VALUES(16,0,0);
CREATE TABLE story_keys (
	"key" INTEGER NOT NULL, 
	story_id INTEGER NOT NULL, 
	CONSTRAINT pk_story_keys PRIMARY KEY ("key"), 
	CONSTRAINT fk_story_keys_story_id FOREIGN KEY(story_id) REFERENCES stories (id) ON DELETE CASCADE
);
INSERT INTO "story_keys" VALUES(-9132100086463796360,6);
INSERT INTO "story_keys" VALUES(-8998258544389052469,2);
INSERT INTO "story_keys" VALUES(-7601253840590459339,9);
INSERT INTO "story_keys" VALUES(-6864964849626933667,7);
INSERT INTO "story_keys" VALUES(-4640694165880744945,6);
INSERT INTO "story_keys" VALUES(-3653332160390856658,10);
INSERT INTO "story_keys" VALUES(-2612480842191135129,1);
INSERT INTO "story_keys" VALUES(-1773869687894600608,8);
INSERT INTO "story_keys" VALUES(-1638692091915108157,5);
INSERT INTO "story_keys" VALUES(-1342888610668217934,14);
INSERT INTO "story_keys" VALUES(-562173422388460894,3);
INSERT INTO "story_keys" VALUES(-433476945929354806,4);
INSERT INTO "story_keys" VALUES(-346819750134507914,10);
INSERT INTO "story_keys" VALUES(-259097352714730830,5);
INSERT INTO "story_keys" VALUES(525994796775073611,4);
INSERT INTO "story_keys" VALUES(2045725583194970206,3);
INSERT INTO "story_keys" VALUES(2054711578022200107,8);
INSERT INTO "story_keys" VALUES(2174811094432397769,13);
INSERT INTO "story_keys" VALUES(2732068301276338217,12);
INSERT INTO "story_keys" VALUES(3427497710762866784,16);
INSERT INTO "story_keys" VALUES(3547519350881330740,15);
INSERT INTO "story_keys" VALUES(3652426715787384167,14);
INSERT INTO "story_keys" VALUES(4158686510621495738,2);
INSERT INTO "story_keys" VALUES(4594967418662930311,11);
INSERT INTO "story_keys" VALUES(5289309180458092476,1);
INSERT INTO "story_keys" VALUES(6221987689662555931,15);
INSERT INTO "story_keys" VALUES(6352745608648404522,9);
INSERT INTO "story_keys" VALUES(6597056357908029057,12);
INSERT INTO "story_keys" VALUES(6968480633871046980,7);
INSERT INTO "story_keys" VALUES(7283713435264756911,13);
INSERT INTO "story_keys" VALUES(7881691581223073469,11);
CREATE TABLE texts (
	version_id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	guid TEXT, 
	link TEXT, 
	text TEXT NOT NULL, 
	CONSTRAINT pk_texts PRIMARY KEY (version_id), 
	CONSTRAINT fk_texts_version_id FOREIGN KEY(version_id) REFERENCES versions (id) ON DELETE CASCADE
);
INSERT INTO "texts" VALUES(1,'Library to open on Sundays','Library to open on Sundays',NULL,'The town library will open on Sundays from next month, thanks to a gift from a retired teacher. More than 2,000 people had signed a letter asking for longer hours. A spokesman said that the reading room was often full, and that children had nowhere else to do their homework.');
INSERT INTO "texts" VALUES(2,'A dry, bright start to the week','A dry, bright start to the week',NULL,'It will be a dry and bright day across most of the Marrowby Isles, with light winds from the south and a high of 14 degrees. Cloud will spread from the west in the evening. Forecasters say that they are watching an area of low pressure far out at sea, which could bring rain later in the week.');
INSERT INTO "texts" VALUES(3,'Rovers lose again at home','Rovers lose again at home',NULL,'Quillhaven Rovers lost their third match in a row last night, beaten 2-0 at home in front of a crowd of 4,000. Both goals came in the second half. The manager said after the match that his players were tired, and that the club was looking for a new striker before the cup final.');
INSERT INTO "texts" VALUES(4,'Council delays vote on sea wall','Council delays vote on sea wall',NULL,'The council has put off a vote on the new sea wall for a second time, after engineers said that the work would cost $3.5 million more than planned. The wall would protect about 900 homes in the lower town, which flooded twice last winter.

The mayor, Odalys Prenderwick, said that she was disappointed. "The sea will not wait for us," she told reporters. Her opponents say that the money should go to schools and to the hospital.');
INSERT INTO "texts" VALUES(5,'Ferry fares to rise in the spring','Ferry fares to rise in the spring',NULL,'The price of a ferry ticket between Quillhaven and the outer islands will rise by 8% in the spring, the harbour board said. A return ticket will cost $14, up from $13. The board said that fuel and repairs had cost more than it expected, and that its oldest ferry had been out of service for 40 days this year.

Islanders who cross every day for work said that they had not been asked. The council is due to discuss the new fares next week.');
INSERT INTO "texts" VALUES(6,'School choir wins national prize','School choir wins national prize',NULL,'A choir of 30 children from the smallest school in the islands has won a national prize. The judges said that their singing was the best they had heard in years. Their teacher said that the children had practised every morning on the ferry, to the surprise of the other passengers.');
INSERT INTO "texts" VALUES(7,'Bakers warn of a flour shortage','Bakers warn of a flour shortage',NULL,'Bakers on the outer islands say that they have only enough flour for four days, because a cargo boat has broken down. The price of a loaf has already risen by 20 cents. The shipping company said that a spare part was on its way, and asked people not to buy more bread than they need.');
INSERT INTO "texts" VALUES(8,'Mayor asks for a new vote on the wall','Mayor asks for a new vote on the wall',NULL,'Odalys Prenderwick has asked the council to meet again this week and vote on the sea wall. The mayor said that the storm showed why the work could not wait. Engineers say that the old wall has cracks in at least 12 places, and that it was last repaired in 1974.');
INSERT INTO "texts" VALUES(9,'Rovers sign striker Kazimbre','Rovers sign striker Kazimbre',NULL,'Quillhaven Rovers have signed a new striker, Teodric Kazimbre, for a club record of $250,000. Kazimbre, who is 23, scored 19 goals last season in the northern league. The manager said that he was quick and brave, and that he could play in the cup final.

"I have never been on a ferry before," Kazimbre told reporters at the harbour. "I hope that the football is calmer than the crossing."');
INSERT INTO "texts" VALUES(10,'Storm Ysmerelle heads for the islands','Storm Ysmerelle heads for the islands',NULL,'Forecasters have named the first storm of the season. Storm Ysmerelle is expected to reach the Marrowby Isles later in the week, with winds of up to 90 miles an hour and heavy rain. The weather service said that the storm was still far out at sea, but that it was growing quickly.

People in the lower town have been told to move their cars to higher ground. The harbour board said that the ferry would run as usual for now.');
INSERT INTO "texts" VALUES(11,'Heavy rain and strong winds tonight','Heavy rain and strong winds tonight',NULL,'Rain will spread across the Marrowby Isles from the west this afternoon, and will be heavy at times. Winds will be strong by the evening, and could reach 90 miles an hour on the coast. The weather service says that the high tide at midnight will be the highest of the year.');
INSERT INTO "texts" VALUES(12,'Cargo boat arrives with flour','Cargo boat arrives with flour',NULL,'The cargo boat that broke down at the start of the week has reached the outer islands with 15 tonnes of flour, just hours before the harbour closed. Bakers said that they would work through the night. The price of bread is expected to fall again next week.');
INSERT INTO "texts" VALUES(13,'Kazimbre trains with Rovers for the first time','Kazimbre trains with Rovers for the first time',NULL,'Teodric Kazimbre trained with his new club for the first time this morning, in heavy rain. About 200 people came to watch. The manager said that the striker would start in the next match, if the storm allowed it to be played. Rovers have not scored a goal for more than a month.');
INSERT INTO "texts" VALUES(14,'Divers find old ship off Skerrowmouth','Divers find old ship off Skerrowmouth',NULL,'Divers have found the wreck of a wooden ship in shallow water off Skerrowmouth, the most northern of the islands. It is thought to be the Gallowglint, which sank in 1786 with a cargo of clocks and church bells.

The leader of the team, Doctor Ilsabet Vontremaine, said that the ship was in very good condition. She said that the divers had marked the place, and would go back as soon as the storm had passed.');
INSERT INTO "texts" VALUES(15,'Ferries cancelled as Ysmerelle nears','Ferries cancelled as Ysmerelle nears',NULL,'All ferries to the outer islands have been cancelled as Storm Ysmerelle moves closer. The harbour board said that waves of 7 metres were expected by the evening. Schools will close at noon, and the hospital has called in extra staff.

The mayor, Odalys Prenderwick, asked people in the lower town to stay with friends or to sleep at the library. "This is a dangerous storm," she said. "Please do not go down to the harbour to watch it."');
INSERT INTO "texts" VALUES(16,'',NULL,NULL,'The weather service has named the second storm of the season. Storm Zephyrault is far out at sea,
and is expected to pass to the north of the Marrowby Isles next week. Perpetua Zandrovic said that
Voltamarra would have engineers on Skerrowmouth, and the council said that it had 10,000 sandbags
ready in the lower town.');
CREATE TABLE versions (
	id INTEGER NOT NULL, 
	story_id INTEGER NOT NULL, 
	digest BIGINT NOT NULL, 
	kind TEXT NOT NULL, 
	source TEXT NOT NULL, 
	origin BIGINT NOT NULL, 
	link_key BIGINT, 
	number BIGINT NOT NULL, 
	dated BIGINT, 
	published BIGINT NOT NULL, 
	repeated BIGINT NOT NULL, 
	embargo BIGINT, 
	first_seen BIGINT NOT NULL, 
	shown_from BIGINT NOT NULL, 
	shown_until BIGINT NOT NULL, 
	words INTEGER NOT NULL, 
	CONSTRAINT pk_versions PRIMARY KEY (id), 
	CONSTRAINT fk_versions_story_id FOREIGN KEY(story_id) REFERENCES stories (id) ON DELETE CASCADE
);
INSERT INTO "versions" VALUES(1,1,-2612480842191135129,'news','127.0.0.1',-8811011436427184944,NULL,0,1709294400,1709294400,1709294400,NULL,1709294400,1709294400,4611686018427387904,50);
INSERT INTO "versions" VALUES(2,2,-8998258544389052469,'news','127.0.0.1',-8811011436427184944,NULL,0,1709294400,1709294400,1709294400,NULL,1709294400,1709294400,-4611686018427387904,58);
INSERT INTO "versions" VALUES(3,3,-562173422388460894,'news','127.0.0.1',-8811011436427184944,NULL,0,1709294400,1709294400,1709294400,NULL,1709294400,1709294400,4611686018427387904,54);
INSERT INTO "versions" VALUES(4,4,525994796775073611,'news','127.0.0.1',-8811011436427184944,NULL,0,1709294400,1709294400,1709294400,NULL,1709294400,1709294400,4611686018427387904,78);
INSERT INTO "versions" VALUES(5,5,-259097352714730830,'news','127.0.0.1',-8811011436427184944,NULL,0,1709294400,1709294400,1709294400,NULL,1709294400,1709294400,4611686018427387904,85);
INSERT INTO "versions" VALUES(6,6,-9132100086463796360,'news','127.0.0.1',-8811011436427184944,NULL,0,1709380800,1709380800,1709380800,NULL,1709380800,1709380800,4611686018427387904,51);
INSERT INTO "versions" VALUES(7,7,-6864964849626933667,'news','127.0.0.1',-8811011436427184944,NULL,0,1709380800,1709380800,1709380800,NULL,1709380800,1709380800,4611686018427387904,56);
INSERT INTO "versions" VALUES(8,8,2054711578022200107,'news','127.0.0.1',-8811011436427184944,NULL,0,1709380800,1709380800,1709380800,NULL,1709380800,1709380800,4611686018427387904,51);
INSERT INTO "versions" VALUES(9,9,-7601253840590459339,'news','127.0.0.1',-8811011436427184944,NULL,0,1709380800,1709380800,1709380800,NULL,1709380800,1709380800,4611686018427387904,70);
INSERT INTO "versions" VALUES(10,10,-346819750134507914,'news','127.0.0.1',-8811011436427184944,NULL,0,1709380800,1709380800,1709380800,NULL,1709380800,1709380800,4611686018427387904,81);
INSERT INTO "versions" VALUES(11,11,7881691581223073469,'news','127.0.0.1',-8811011436427184944,NULL,0,1709467200,1709467200,1709467200,NULL,1709467200,1709467200,4611686018427387904,52);
INSERT INTO "versions" VALUES(12,12,2732068301276338217,'news','127.0.0.1',-8811011436427184944,NULL,0,1709467200,1709467200,1709467200,NULL,1709467200,1709467200,4611686018427387904,48);
INSERT INTO "versions" VALUES(13,13,2174811094432397769,'news','127.0.0.1',-8811011436427184944,NULL,0,1709467200,1709467200,1709467200,NULL,1709467200,1709467200,4611686018427387904,53);
INSERT INTO "versions" VALUES(14,14,3652426715787384167,'news','127.0.0.1',-8811011436427184944,NULL,0,1709467200,1709467200,1709467200,NULL,1709467200,1709467200,4611686018427387904,76);
INSERT INTO "versions" VALUES(15,15,3547519350881330740,'news','127.0.0.1',-8811011436427184944,NULL,0,1709467200,1709467200,1709467200,NULL,1709467200,1709467200,4611686018427387904,79);
INSERT INTO "versions" VALUES(16,16,3427497710762866784,'transcripts','story.txt',0,NULL,0,1709424000,1709424000,1709424000,NULL,1797849198,1709424000,4611686018427387904,56);
CREATE TABLE word_changes (
	build_id INTEGER NOT NULL, 
	word TEXT NOT NULL, 
	joined BOOLEAN NOT NULL, 
	written TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	occurrences BIGINT NOT NULL, 
	first_seen DATE, 
	example TEXT NOT NULL, 
	CONSTRAINT pk_word_changes PRIMARY KEY (build_id, word), 
	CONSTRAINT fk_word_changes_build_id FOREIGN KEY(build_id) REFERENCES builds (id)
)
 WITHOUT ROWID

;
INSERT INTO "word_changes" VALUES(1,'a',1,'a','recent',14,'2024-03-01','the council has put off a vote on the new sea wall');
INSERT INTO "word_changes" VALUES(1,'about',1,'about','recent',1,'2024-03-01','the wall would protect about nine hundred homes in the lower');
INSERT INTO "word_changes" VALUES(1,'across',1,'across','recent',1,'2024-03-01','be a dry and bright day across most of the Marrowby Isles with');
INSERT INTO "word_changes" VALUES(1,'after',1,'after','recent',2,'2024-03-01','sea wall for a second time after engineers said that the work would');
INSERT INTO "word_changes" VALUES(1,'again',1,'again','recent',1,'2024-03-01','Rovers lose again at home');
INSERT INTO "word_changes" VALUES(1,'an',1,'an','recent',1,'2024-03-01','Forecasters say that they are watching an area of low pressure far out');
INSERT INTO "word_changes" VALUES(1,'and',1,'and','recent',8,'2024-03-01','the money should go to schools and to the hospital');
INSERT INTO "word_changes" VALUES(1,'are',1,'are','recent',1,'2024-03-01','Forecasters say that they are watching an area of low pressure');
INSERT INTO "word_changes" VALUES(1,'area',1,'area','recent',1,'2024-03-01','say that they are watching an area of low pressure far out at');
INSERT INTO "word_changes" VALUES(1,'asked',1,'asked','recent',1,'2024-03-01','said that they had not been asked');
INSERT INTO "word_changes" VALUES(1,'asking',1,'asking','recent',1,'2024-03-01','thousand people had signed a letter asking for longer hours');
INSERT INTO "word_changes" VALUES(1,'at',1,'at','recent',3,'2024-03-01','Rovers lose again at home');
INSERT INTO "word_changes" VALUES(1,'be',1,'be','recent',1,'2024-03-01','it will be a dry and bright day across');
INSERT INTO "word_changes" VALUES(1,'beaten',1,'beaten','recent',1,'2024-03-01','match in a row last night beaten two nothing at home in front');
INSERT INTO "word_changes" VALUES(1,'been',1,'been','recent',2,'2024-03-01','and that its oldest ferry had been out of service for forty days');
INSERT INTO "word_changes" VALUES(1,'before',1,'before','recent',1,'2024-03-01','was looking for a new striker before the cup final');
INSERT INTO "word_changes" VALUES(1,'between',1,'between','recent',1,'2024-03-01','the price of a ferry ticket between Quillhaven and the outer islands will');
INSERT INTO "word_changes" VALUES(1,'board',1,'board','recent',2,'2024-03-01','percent in the spring the harbour board said');
INSERT INTO "word_changes" VALUES(1,'both',1,'Both','recent',1,'2024-03-01','Both goals came in the second half');
INSERT INTO "word_changes" VALUES(1,'bright',1,'bright','recent',2,'2024-03-01','a dry bright start to the week');
INSERT INTO "word_changes" VALUES(1,'bring',1,'bring','recent',1,'2024-03-01','far out at sea which could bring rain later in the week');
INSERT INTO "word_changes" VALUES(1,'by',1,'by','recent',1,'2024-03-01','and the outer islands will rise by eight percent in the spring the');
INSERT INTO "word_changes" VALUES(1,'came',1,'came','recent',1,'2024-03-01','Both goals came in the second half');
INSERT INTO "word_changes" VALUES(1,'children',1,'children','recent',1,'2024-03-01','room was often full and that children had nowhere else to do their');
INSERT INTO "word_changes" VALUES(1,'cloud',1,'Cloud','recent',1,'2024-03-01','Cloud will spread from the west in');
INSERT INTO "word_changes" VALUES(1,'club',1,'club','recent',1,'2024-03-01','players were tired and that the club was looking for a new striker');
INSERT INTO "word_changes" VALUES(1,'cost',1,'cost','recent',3,'2024-03-01','engineers said that the work would cost three point five million dollars more');
INSERT INTO "word_changes" VALUES(1,'could',1,'could','recent',1,'2024-03-01','pressure far out at sea which could bring rain later in the week');
INSERT INTO "word_changes" VALUES(1,'council',1,'council','recent',3,'2024-03-01','council delays vote on sea wall');
INSERT INTO "word_changes" VALUES(1,'cross',1,'cross','recent',1,'2024-03-01','Islanders who cross every day for work said that');
INSERT INTO "word_changes" VALUES(1,'crowd',1,'crowd','recent',1,'2024-03-01','at home in front of a crowd of four thousand');
INSERT INTO "word_changes" VALUES(1,'cup',1,'cup','recent',1,'2024-03-01','for a new striker before the cup final');
INSERT INTO "word_changes" VALUES(1,'day',1,'day','recent',2,'2024-03-01','Islanders who cross every day for work said that they had');
INSERT INTO "word_changes" VALUES(1,'days',1,'days','recent',1,'2024-03-01','been out of service for forty days this year');
INSERT INTO "word_changes" VALUES(1,'degrees',1,'degrees','recent',1,'2024-03-01','south and a high of fourteen degrees');
INSERT INTO "word_changes" VALUES(1,'delays',1,'delays','recent',1,'2024-03-01','council delays vote on sea wall');
INSERT INTO "word_changes" VALUES(1,'disappointed',1,'disappointed','recent',1,'2024-03-01','Odalys Prenderwick said that she was disappointed');
INSERT INTO "word_changes" VALUES(1,'discuss',1,'discuss','recent',1,'2024-03-01','the council is due to discuss the new fares next week');
INSERT INTO "word_changes" VALUES(1,'do',1,'do','recent',1,'2024-03-01','that children had nowhere else to do their homework');
INSERT INTO "word_changes" VALUES(1,'dollars',1,'dollars','recent',3,'2024-03-01','would cost three point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'dry',1,'dry','recent',2,'2024-03-01','a dry bright start to the week');
INSERT INTO "word_changes" VALUES(1,'due',1,'due','recent',1,'2024-03-01','the council is due to discuss the new fares next');
INSERT INTO "word_changes" VALUES(1,'eight',1,'eight','recent',1,'2024-03-01','the outer islands will rise by eight percent in the spring the harbour');
INSERT INTO "word_changes" VALUES(1,'else',1,'else','recent',1,'2024-03-01','full and that children had nowhere else to do their homework');
INSERT INTO "word_changes" VALUES(1,'engineers',1,'engineers','recent',1,'2024-03-01','wall for a second time after engineers said that the work would cost');
INSERT INTO "word_changes" VALUES(1,'evening',1,'evening','recent',1,'2024-03-01','spread from the west in the evening');
INSERT INTO "word_changes" VALUES(1,'every',1,'every','recent',1,'2024-03-01','Islanders who cross every day for work said that they');
INSERT INTO "word_changes" VALUES(1,'expected',1,'expected','recent',1,'2024-03-01','repairs had cost more than it expected and that its oldest ferry had');
INSERT INTO "word_changes" VALUES(1,'far',1,'far','recent',1,'2024-03-01','watching an area of low pressure far out at sea which could bring');
INSERT INTO "word_changes" VALUES(1,'fares',1,'fares','recent',2,'2024-03-01','ferry fares to rise in the spring');
INSERT INTO "word_changes" VALUES(1,'ferry',1,'ferry','recent',3,'2024-03-01','ferry fares to rise in the spring');
INSERT INTO "word_changes" VALUES(1,'final',1,'final','recent',1,'2024-03-01','a new striker before the cup final');
INSERT INTO "word_changes" VALUES(1,'five',1,'five','recent',1,'2024-03-01','the work would cost three point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'flooded',1,'flooded','recent',1,'2024-03-01','homes in the lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'for',1,'for','recent',6,'2024-03-01','vote on the new sea wall for a second time after engineers said');
INSERT INTO "word_changes" VALUES(1,'forecasters',1,'Forecasters','recent',1,'2024-03-01','Forecasters say that they are watching an');
INSERT INTO "word_changes" VALUES(1,'forty',1,'forty','recent',1,'2024-03-01','had been out of service for forty days this year');
INSERT INTO "word_changes" VALUES(1,'four',1,'four','recent',1,'2024-03-01','in front of a crowd of four thousand');
INSERT INTO "word_changes" VALUES(1,'fourteen',1,'fourteen','recent',2,'2024-03-01','a return ticket will cost fourteen dollars up from thirteen dollars');
INSERT INTO "word_changes" VALUES(1,'from',1,'from','recent',5,'2024-03-01','ticket will cost fourteen dollars up from thirteen dollars');
INSERT INTO "word_changes" VALUES(1,'front',1,'front','recent',1,'2024-03-01','beaten two nothing at home in front of a crowd of four thousand');
INSERT INTO "word_changes" VALUES(1,'fuel',1,'fuel','recent',1,'2024-03-01','the board said that fuel and repairs had cost more than');
INSERT INTO "word_changes" VALUES(1,'full',1,'full','recent',1,'2024-03-01','that the reading room was often full and that children had nowhere else');
INSERT INTO "word_changes" VALUES(1,'gift',1,'gift','recent',1,'2024-03-01','from next month thanks to a gift from a retired teacher');
INSERT INTO "word_changes" VALUES(1,'go',1,'go','recent',1,'2024-03-01','opponents say that the money should go to schools and to the hospital');
INSERT INTO "word_changes" VALUES(1,'goals',1,'goals','recent',1,'2024-03-01','Both goals came in the second half');
INSERT INTO "word_changes" VALUES(1,'had',1,'had','recent',5,'2024-03-01','board said that fuel and repairs had cost more than it expected and');
INSERT INTO "word_changes" VALUES(1,'half',1,'half','recent',1,'2024-03-01','Both goals came in the second half');
INSERT INTO "word_changes" VALUES(1,'harbour',1,'harbour','recent',1,'2024-03-01','eight percent in the spring the harbour board said');
INSERT INTO "word_changes" VALUES(1,'has',1,'has','recent',1,'2024-03-01','the council has put off a vote on the');
INSERT INTO "word_changes" VALUES(1,'her',1,'Her','recent',1,'2024-03-01','Her opponents say that the money should');
INSERT INTO "word_changes" VALUES(1,'high',1,'high','recent',1,'2024-03-01','winds from the south and a high of fourteen degrees');
INSERT INTO "word_changes" VALUES(1,'his',1,'his','recent',1,'2024-03-01','manager said after the match that his players were tired and that the');
INSERT INTO "word_changes" VALUES(1,'home',1,'home','recent',2,'2024-03-01','Rovers lose again at home');
INSERT INTO "word_changes" VALUES(1,'homes',1,'homes','recent',1,'2024-03-01','wall would protect about nine hundred homes in the lower town which flooded');
INSERT INTO "word_changes" VALUES(1,'homework',1,'homework','recent',1,'2024-03-01','had nowhere else to do their homework');
INSERT INTO "word_changes" VALUES(1,'hospital',1,'hospital','recent',1,'2024-03-01','go to schools and to the hospital');
INSERT INTO "word_changes" VALUES(1,'hours',1,'hours','recent',1,'2024-03-01','signed a letter asking for longer hours');
INSERT INTO "word_changes" VALUES(1,'hundred',1,'hundred','recent',1,'2024-03-01','the wall would protect about nine hundred homes in the lower town which');
INSERT INTO "word_changes" VALUES(1,'in',1,'in','recent',8,'2024-03-01','would protect about nine hundred homes in the lower town which flooded twice');
INSERT INTO "word_changes" VALUES(1,'is',1,'is','recent',1,'2024-03-01','the council is due to discuss the new fares');
INSERT INTO "word_changes" VALUES(1,'islanders',1,'Islanders','recent',1,'2024-03-01','Islanders who cross every day for work');
INSERT INTO "word_changes" VALUES(1,'islands',1,'islands','recent',1,'2024-03-01','ticket between Quillhaven and the outer islands will rise by eight percent in');
INSERT INTO "word_changes" VALUES(1,'isles',1,'Isles','recent',1,'2024-03-01','day across most of the Marrowby Isles with light winds from the south');
INSERT INTO "word_changes" VALUES(1,'it',1,'it','recent',2,'2024-03-01','and repairs had cost more than it expected and that its oldest ferry');
INSERT INTO "word_changes" VALUES(1,'its',1,'its','recent',1,'2024-03-01','more than it expected and that its oldest ferry had been out of');
INSERT INTO "word_changes" VALUES(1,'last',1,'last','recent',2,'2024-03-01','the lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'later',1,'later','recent',1,'2024-03-01','at sea which could bring rain later in the week');
INSERT INTO "word_changes" VALUES(1,'letter',1,'letter','recent',1,'2024-03-01','two thousand people had signed a letter asking for longer hours');
INSERT INTO "word_changes" VALUES(1,'library',1,'library','recent',2,'2024-03-01','library to open on Sundays');
INSERT INTO "word_changes" VALUES(1,'light',1,'light','recent',1,'2024-03-01','most of the Marrowby Isles with light winds from the south and a');
INSERT INTO "word_changes" VALUES(1,'longer',1,'longer','recent',1,'2024-03-01','had signed a letter asking for longer hours');
INSERT INTO "word_changes" VALUES(1,'looking',1,'looking','recent',1,'2024-03-01','tired and that the club was looking for a new striker before the');
INSERT INTO "word_changes" VALUES(1,'lose',1,'lose','recent',1,'2024-03-01','Rovers lose again at home');
INSERT INTO "word_changes" VALUES(1,'lost',1,'lost','recent',1,'2024-03-01','Quillhaven Rovers lost their third match in a row');
INSERT INTO "word_changes" VALUES(1,'low',1,'low','recent',1,'2024-03-01','they are watching an area of low pressure far out at sea which');
INSERT INTO "word_changes" VALUES(1,'lower',1,'lower','recent',1,'2024-03-01','about nine hundred homes in the lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'manager',1,'manager','recent',1,'2024-03-01','the manager said after the match that his');
INSERT INTO "word_changes" VALUES(1,'marrowby',1,'Marrowby','recent',1,'2024-03-01','bright day across most of the Marrowby Isles with light winds from the');
INSERT INTO "word_changes" VALUES(1,'match',1,'match','recent',2,'2024-03-01','Quillhaven Rovers lost their third match in a row last night beaten');
INSERT INTO "word_changes" VALUES(1,'mayor',1,'mayor','recent',1,'2024-03-01','the mayor Odalys Prenderwick said that she was');
INSERT INTO "word_changes" VALUES(1,'million',1,'million','recent',1,'2024-03-01','work would cost three point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'money',1,'money','recent',1,'2024-03-01','Her opponents say that the money should go to schools and to');
INSERT INTO "word_changes" VALUES(1,'month',1,'month','recent',1,'2024-03-01','will open on Sundays from next month thanks to a gift from a');
INSERT INTO "word_changes" VALUES(1,'more',1,'more','recent',3,'2024-03-01','cost three point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'most',1,'most','recent',1,'2024-03-01','a dry and bright day across most of the Marrowby Isles with light');
INSERT INTO "word_changes" VALUES(1,'new',1,'new','recent',3,'2024-03-01','put off a vote on the new sea wall for a second time');
INSERT INTO "word_changes" VALUES(1,'next',1,'next','recent',2,'2024-03-01','due to discuss the new fares next week');
INSERT INTO "word_changes" VALUES(1,'night',1,'night','recent',1,'2024-03-01','third match in a row last night beaten two nothing at home in');
INSERT INTO "word_changes" VALUES(1,'nine',1,'nine','recent',1,'2024-03-01','the wall would protect about nine hundred homes in the lower town');
INSERT INTO "word_changes" VALUES(1,'not',1,'not','recent',2,'2024-03-01','the sea will not wait for us she told reporters');
INSERT INTO "word_changes" VALUES(1,'nothing',1,'nothing','recent',1,'2024-03-01','a row last night beaten two nothing at home in front of a');
INSERT INTO "word_changes" VALUES(1,'nowhere',1,'nowhere','recent',1,'2024-03-01','often full and that children had nowhere else to do their homework');
INSERT INTO "word_changes" VALUES(1,'odalys',1,'Odalys','recent',1,'2024-03-01','the mayor Odalys Prenderwick said that she was disappointed');
INSERT INTO "word_changes" VALUES(1,'of',1,'of','recent',7,'2024-03-01','the price of a ferry ticket between Quillhaven and');
INSERT INTO "word_changes" VALUES(1,'off',1,'off','recent',1,'2024-03-01','the council has put off a vote on the new sea');
INSERT INTO "word_changes" VALUES(1,'often',1,'often','recent',1,'2024-03-01','said that the reading room was often full and that children had nowhere');
INSERT INTO "word_changes" VALUES(1,'oldest',1,'oldest','recent',1,'2024-03-01','than it expected and that its oldest ferry had been out of service');
INSERT INTO "word_changes" VALUES(1,'on',1,'on','recent',4,'2024-03-01','council delays vote on sea wall');
INSERT INTO "word_changes" VALUES(1,'open',1,'open','recent',2,'2024-03-01','library to open on Sundays');
INSERT INTO "word_changes" VALUES(1,'opponents',1,'opponents','recent',1,'2024-03-01','Her opponents say that the money should go');
INSERT INTO "word_changes" VALUES(1,'out',1,'out','recent',2,'2024-03-01','that its oldest ferry had been out of service for forty days this');
INSERT INTO "word_changes" VALUES(1,'outer',1,'outer','recent',1,'2024-03-01','ferry ticket between Quillhaven and the outer islands will rise by eight percent');
INSERT INTO "word_changes" VALUES(1,'people',1,'people','recent',1,'2024-03-01','more than two thousand people had signed a letter asking for');
INSERT INTO "word_changes" VALUES(1,'percent',1,'percent','recent',1,'2024-03-01','outer islands will rise by eight percent in the spring the harbour board');
INSERT INTO "word_changes" VALUES(1,'planned',1,'planned','recent',1,'2024-03-01','point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'players',1,'players','recent',1,'2024-03-01','said after the match that his players were tired and that the club');
INSERT INTO "word_changes" VALUES(1,'point',1,'point','recent',1,'2024-03-01','that the work would cost three point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'prenderwick',1,'Prenderwick','recent',1,'2024-03-01','the mayor Odalys Prenderwick said that she was disappointed');
INSERT INTO "word_changes" VALUES(1,'pressure',1,'pressure','recent',1,'2024-03-01','are watching an area of low pressure far out at sea which could');
INSERT INTO "word_changes" VALUES(1,'price',1,'price','recent',1,'2024-03-01','the price of a ferry ticket between Quillhaven');
INSERT INTO "word_changes" VALUES(1,'protect',1,'protect','recent',1,'2024-03-01','the wall would protect about nine hundred homes in the');
INSERT INTO "word_changes" VALUES(1,'put',1,'put','recent',1,'2024-03-01','the council has put off a vote on the new');
INSERT INTO "word_changes" VALUES(1,'quillhaven',1,'Quillhaven','recent',2,'2024-03-01','price of a ferry ticket between Quillhaven and the outer islands will rise');
INSERT INTO "word_changes" VALUES(1,'rain',1,'rain','recent',1,'2024-03-01','out at sea which could bring rain later in the week');
INSERT INTO "word_changes" VALUES(1,'reading',1,'reading','recent',1,'2024-03-01','a spokesman said that the reading room was often full and that');
INSERT INTO "word_changes" VALUES(1,'repairs',1,'repairs','recent',1,'2024-03-01','the board said that fuel and repairs had cost more than it expected');
INSERT INTO "word_changes" VALUES(1,'reporters',1,'reporters','recent',1,'2024-03-01','not wait for us she told reporters');
INSERT INTO "word_changes" VALUES(1,'retired',1,'retired','recent',1,'2024-03-01','thanks to a gift from a retired teacher');
INSERT INTO "word_changes" VALUES(1,'return',1,'return','recent',1,'2024-03-01','a return ticket will cost fourteen dollars up');
INSERT INTO "word_changes" VALUES(1,'rise',1,'rise','recent',2,'2024-03-01','ferry fares to rise in the spring');
INSERT INTO "word_changes" VALUES(1,'room',1,'room','recent',1,'2024-03-01','a spokesman said that the reading room was often full and that children');
INSERT INTO "word_changes" VALUES(1,'rovers',1,'Rovers','recent',2,'2024-03-01','Rovers lose again at home');
INSERT INTO "word_changes" VALUES(1,'row',1,'row','recent',1,'2024-03-01','lost their third match in a row last night beaten two nothing at');
INSERT INTO "word_changes" VALUES(1,'said',1,'said','recent',7,'2024-03-01','for a second time after engineers said that the work would cost three');
INSERT INTO "word_changes" VALUES(1,'say',1,'say','recent',2,'2024-03-01','Her opponents say that the money should go to');
INSERT INTO "word_changes" VALUES(1,'schools',1,'schools','recent',1,'2024-03-01','that the money should go to schools and to the hospital');
INSERT INTO "word_changes" VALUES(1,'sea',1,'sea','recent',4,'2024-03-01','council delays vote on sea wall');
INSERT INTO "word_changes" VALUES(1,'second',1,'second','recent',2,'2024-03-01','the new sea wall for a second time after engineers said that the');
INSERT INTO "word_changes" VALUES(1,'service',1,'service','recent',1,'2024-03-01','oldest ferry had been out of service for forty days this year');
INSERT INTO "word_changes" VALUES(1,'she',1,'she','recent',2,'2024-03-01','the mayor Odalys Prenderwick said that she was disappointed');
INSERT INTO "word_changes" VALUES(1,'should',1,'should','recent',1,'2024-03-01','Her opponents say that the money should go to schools and to the');
INSERT INTO "word_changes" VALUES(1,'signed',1,'signed','recent',1,'2024-03-01','more than two thousand people had signed a letter asking for longer hours');
INSERT INTO "word_changes" VALUES(1,'south',1,'south','recent',1,'2024-03-01','Isles with light winds from the south and a high of fourteen degrees');
INSERT INTO "word_changes" VALUES(1,'spokesman',1,'spokesman','recent',1,'2024-03-01','a spokesman said that the reading room was');
INSERT INTO "word_changes" VALUES(1,'spread',1,'spread','recent',1,'2024-03-01','Cloud will spread from the west in the evening');
INSERT INTO "word_changes" VALUES(1,'spring',1,'spring','recent',2,'2024-03-01','ferry fares to rise in the spring');
INSERT INTO "word_changes" VALUES(1,'start',1,'start','recent',1,'2024-03-01','a dry bright start to the week');
INSERT INTO "word_changes" VALUES(1,'striker',1,'striker','recent',1,'2024-03-01','club was looking for a new striker before the cup final');
INSERT INTO "word_changes" VALUES(1,'sundays',1,'Sundays','recent',2,'2024-03-01','library to open on Sundays');
INSERT INTO "word_changes" VALUES(1,'teacher',1,'teacher','recent',1,'2024-03-01','to a gift from a retired teacher');
INSERT INTO "word_changes" VALUES(1,'than',1,'than','recent',3,'2024-03-01','three point five million dollars more than planned');
INSERT INTO "word_changes" VALUES(1,'thanks',1,'thanks','recent',1,'2024-03-01','open on Sundays from next month thanks to a gift from a retired');
INSERT INTO "word_changes" VALUES(1,'that',1,'that','recent',11,'2024-03-01','a second time after engineers said that the work would cost three point');
INSERT INTO "word_changes" VALUES(1,'the',1,'the','recent',30,'2024-03-01','the council has put off a vote');
INSERT INTO "word_changes" VALUES(1,'their',1,'their','recent',2,'2024-03-01','Quillhaven Rovers lost their third match in a row last');
INSERT INTO "word_changes" VALUES(1,'they',1,'they','recent',2,'2024-03-01','every day for work said that they had not been asked');
INSERT INTO "word_changes" VALUES(1,'third',1,'third','recent',1,'2024-03-01','Quillhaven Rovers lost their third match in a row last night');
INSERT INTO "word_changes" VALUES(1,'thirteen',1,'thirteen','recent',1,'2024-03-01','will cost fourteen dollars up from thirteen dollars');
INSERT INTO "word_changes" VALUES(1,'this',1,'this','recent',1,'2024-03-01','out of service for forty days this year');
INSERT INTO "word_changes" VALUES(1,'thousand',1,'thousand','recent',2,'2024-03-01','front of a crowd of four thousand');
INSERT INTO "word_changes" VALUES(1,'three',1,'three','recent',1,'2024-03-01','said that the work would cost three point five million dollars more than');
INSERT INTO "word_changes" VALUES(1,'ticket',1,'ticket','recent',2,'2024-03-01','the price of a ferry ticket between Quillhaven and the outer islands');
INSERT INTO "word_changes" VALUES(1,'time',1,'time','recent',1,'2024-03-01','new sea wall for a second time after engineers said that the work');
INSERT INTO "word_changes" VALUES(1,'tired',1,'tired','recent',1,'2024-03-01','the match that his players were tired and that the club was looking');
INSERT INTO "word_changes" VALUES(1,'to',1,'to','recent',8,'2024-03-01','say that the money should go to schools and to the hospital');
INSERT INTO "word_changes" VALUES(1,'told',1,'told','recent',1,'2024-03-01','will not wait for us she told reporters');
INSERT INTO "word_changes" VALUES(1,'town',1,'town','recent',2,'2024-03-01','nine hundred homes in the lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'twice',1,'twice','recent',1,'2024-03-01','in the lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'two',1,'two','recent',2,'2024-03-01','in a row last night beaten two nothing at home in front of');
INSERT INTO "word_changes" VALUES(1,'up',1,'up','recent',1,'2024-03-01','return ticket will cost fourteen dollars up from thirteen dollars');
INSERT INTO "word_changes" VALUES(1,'us',1,'us','recent',1,'2024-03-01','the sea will not wait for us she told reporters');
INSERT INTO "word_changes" VALUES(1,'vote',1,'vote','recent',2,'2024-03-01','council delays vote on sea wall');
INSERT INTO "word_changes" VALUES(1,'wait',1,'wait','recent',1,'2024-03-01','the sea will not wait for us she told reporters');
INSERT INTO "word_changes" VALUES(1,'wall',1,'wall','recent',3,'2024-03-01','council delays vote on sea wall');
INSERT INTO "word_changes" VALUES(1,'was',1,'was','recent',3,'2024-03-01','mayor Odalys Prenderwick said that she was disappointed');
INSERT INTO "word_changes" VALUES(1,'watching',1,'watching','recent',1,'2024-03-01','Forecasters say that they are watching an area of low pressure far');
INSERT INTO "word_changes" VALUES(1,'week',1,'week','recent',3,'2024-03-01','to discuss the new fares next week');
INSERT INTO "word_changes" VALUES(1,'were',1,'were','recent',1,'2024-03-01','after the match that his players were tired and that the club was');
INSERT INTO "word_changes" VALUES(1,'west',1,'west','recent',1,'2024-03-01','Cloud will spread from the west in the evening');
INSERT INTO "word_changes" VALUES(1,'which',1,'which','recent',2,'2024-03-01','hundred homes in the lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'who',1,'who','recent',1,'2024-03-01','Islanders who cross every day for work said');
INSERT INTO "word_changes" VALUES(1,'will',1,'will','recent',6,'2024-03-01','the sea will not wait for us she told');
INSERT INTO "word_changes" VALUES(1,'winds',1,'winds','recent',1,'2024-03-01','of the Marrowby Isles with light winds from the south and a high');
INSERT INTO "word_changes" VALUES(1,'winter',1,'winter','recent',1,'2024-03-01','lower town which flooded twice last winter');
INSERT INTO "word_changes" VALUES(1,'with',1,'with','recent',1,'2024-03-01','across most of the Marrowby Isles with light winds from the south and');
INSERT INTO "word_changes" VALUES(1,'work',1,'work','recent',2,'2024-03-01','time after engineers said that the work would cost three point five million');
INSERT INTO "word_changes" VALUES(1,'would',1,'would','recent',2,'2024-03-01','after engineers said that the work would cost three point five million dollars');
INSERT INTO "word_changes" VALUES(1,'year',1,'year','recent',1,'2024-03-01','of service for forty days this year');
INSERT INTO "word_changes" VALUES(2,'already',1,'already','recent',1,'2024-03-02','the price of a loaf has already risen by twenty cents');
INSERT INTO "word_changes" VALUES(2,'as',1,'as','recent',1,'2024-03-02','said that the ferry would run as usual for now');
INSERT INTO "word_changes" VALUES(2,'asks',1,'asks','recent',1,'2024-03-02','mayor asks for a new vote on the');
INSERT INTO "word_changes" VALUES(2,'bakers',1,'Bakers','recent',2,'2024-03-02','Bakers warn of a flour shortage');
INSERT INTO "word_changes" VALUES(2,'because',1,'because','recent',1,'2024-03-02','only enough flour for four days because a cargo boat has broken down');
INSERT INTO "word_changes" VALUES(2,'best',1,'best','recent',1,'2024-03-02','said that their singing was the best they had heard in years');
INSERT INTO "word_changes" VALUES(2,'boat',1,'boat','recent',1,'2024-03-02','for four days because a cargo boat has broken down');
INSERT INTO "word_changes" VALUES(2,'brave',1,'brave','recent',1,'2024-03-02','said that he was quick and brave and that he could play in');
INSERT INTO "word_changes" VALUES(2,'bread',1,'bread','recent',1,'2024-03-02','asked people not to buy more bread than they need');
INSERT INTO "word_changes" VALUES(2,'broken',1,'broken','recent',1,'2024-03-02','days because a cargo boat has broken down');
INSERT INTO "word_changes" VALUES(2,'but',1,'but','recent',1,'2024-03-02','was still far out at sea but that it was growing quickly');
INSERT INTO "word_changes" VALUES(2,'buy',1,'buy','recent',1,'2024-03-02','way and asked people not to buy more bread than they need');
INSERT INTO "word_changes" VALUES(2,'calmer',1,'calmer','recent',1,'2024-03-02','I hope that the football is calmer than the crossing');
INSERT INTO "word_changes" VALUES(2,'cargo',1,'cargo','recent',1,'2024-03-02','flour for four days because a cargo boat has broken down');
INSERT INTO "word_changes" VALUES(2,'cars',1,'cars','recent',1,'2024-03-02','have been told to move their cars to higher ground');
INSERT INTO "word_changes" VALUES(2,'cents',1,'cents','recent',1,'2024-03-02','loaf has already risen by twenty cents');
INSERT INTO "word_changes" VALUES(2,'choir',1,'choir','recent',2,'2024-03-02','school choir wins national prize');
INSERT INTO "word_changes" VALUES(2,'company',1,'company','recent',1,'2024-03-02','the shipping company said that a spare part was');
INSERT INTO "word_changes" VALUES(2,'cracks',1,'cracks','recent',1,'2024-03-02','say that the old wall has cracks in at least twelve places and');
INSERT INTO "word_changes" VALUES(2,'crossing',1,'crossing','recent',1,'2024-03-02','the football is calmer than the crossing');
INSERT INTO "word_changes" VALUES(2,'down',1,'down','recent',1,'2024-03-02','because a cargo boat has broken down');
INSERT INTO "word_changes" VALUES(2,'enough',1,'enough','recent',1,'2024-03-02','islands say that they have only enough flour for four days because a');
INSERT INTO "word_changes" VALUES(2,'fifty',1,'fifty','recent',1,'2024-03-02','a club record of two hundred fifty thousand dollars');
INSERT INTO "word_changes" VALUES(2,'first',1,'first','recent',1,'2024-03-02','Forecasters have named the first storm of the season');
INSERT INTO "word_changes" VALUES(2,'flour',1,'flour','recent',2,'2024-03-02','Bakers warn of a flour shortage');
INSERT INTO "word_changes" VALUES(2,'football',1,'football','recent',1,'2024-03-02','I hope that the football is calmer than the crossing');
INSERT INTO "word_changes" VALUES(2,'ground',1,'ground','recent',1,'2024-03-02','to move their cars to higher ground');
INSERT INTO "word_changes" VALUES(2,'growing',1,'growing','recent',1,'2024-03-02','at sea but that it was growing quickly');
INSERT INTO "word_changes" VALUES(2,'have',1,'have','recent',5,'2024-03-02','Forecasters have named the first storm of the');
INSERT INTO "word_changes" VALUES(2,'he',1,'he','recent',2,'2024-03-02','the manager said that he was quick and brave and that');
INSERT INTO "word_changes" VALUES(2,'heads',1,'heads','recent',1,'2024-03-02','storm Ysmerelle heads for the islands');
INSERT INTO "word_changes" VALUES(2,'heard',1,'heard','recent',1,'2024-03-02','singing was the best they had heard in years');
INSERT INTO "word_changes" VALUES(2,'heavy',1,'heavy','recent',1,'2024-03-02','to ninety miles an hour and heavy rain');
INSERT INTO "word_changes" VALUES(2,'higher',1,'higher','recent',1,'2024-03-02','told to move their cars to higher ground');
INSERT INTO "word_changes" VALUES(2,'hope',1,'hope','recent',1,'2024-03-02','I hope that the football is calmer than');
INSERT INTO "word_changes" VALUES(2,'hour',1,'hour','recent',1,'2024-03-02','of up to ninety miles an hour and heavy rain');
INSERT INTO "word_changes" VALUES(2,'i',1,'I','recent',2,'2024-03-02','I have never been on a ferry');
INSERT INTO "word_changes" VALUES(2,'judges',1,'judges','recent',1,'2024-03-02','the judges said that their singing was the');
INSERT INTO "word_changes" VALUES(2,'kazimbre',1,'Kazimbre','recent',4,'2024-03-02','Rovers sign striker Kazimbre');
INSERT INTO "word_changes" VALUES(2,'league',1,'league','recent',1,'2024-03-02','goals last season in the northern league');
INSERT INTO "word_changes" VALUES(2,'least',1,'least','recent',1,'2024-03-02','old wall has cracks in at least twelve places and that it was');
INSERT INTO "word_changes" VALUES(2,'loaf',1,'loaf','recent',1,'2024-03-02','the price of a loaf has already risen by twenty cents');
INSERT INTO "word_changes" VALUES(2,'meet',1,'meet','recent',1,'2024-03-02','Prenderwick has asked the council to meet again this week and vote on');
INSERT INTO "word_changes" VALUES(2,'miles',1,'miles','recent',1,'2024-03-02','with winds of up to ninety miles an hour and heavy rain');
INSERT INTO "word_changes" VALUES(2,'morning',1,'morning','recent',1,'2024-03-02','that the children had practised every morning on the ferry to the surprise');
INSERT INTO "word_changes" VALUES(2,'move',1,'move','recent',1,'2024-03-02','lower town have been told to move their cars to higher ground');
INSERT INTO "word_changes" VALUES(2,'named',1,'named','recent',1,'2024-03-02','Forecasters have named the first storm of the season');
INSERT INTO "word_changes" VALUES(2,'national',1,'national','recent',2,'2024-03-02','school choir wins national prize');
INSERT INTO "word_changes" VALUES(2,'need',1,'need','recent',1,'2024-03-02','to buy more bread than they need');
INSERT INTO "word_changes" VALUES(2,'never',1,'never','recent',1,'2024-03-02','I have never been on a ferry before Kazimbre');
INSERT INTO "word_changes" VALUES(2,'nineteen',1,'nineteen','recent',2,'2024-03-02','that it was last repaired in nineteen seventy four');
INSERT INTO "word_changes" VALUES(2,'ninety',1,'ninety','recent',1,'2024-03-02','week with winds of up to ninety miles an hour and heavy rain');
INSERT INTO "word_changes" VALUES(2,'northern',1,'northern','recent',1,'2024-03-02','nineteen goals last season in the northern league');
INSERT INTO "word_changes" VALUES(2,'now',1,'now','recent',1,'2024-03-02','ferry would run as usual for now');
INSERT INTO "word_changes" VALUES(2,'old',1,'old','recent',1,'2024-03-02','engineers say that the old wall has cracks in at least');
INSERT INTO "word_changes" VALUES(2,'only',1,'only','recent',1,'2024-03-02','outer islands say that they have only enough flour for four days because');
INSERT INTO "word_changes" VALUES(2,'other',1,'other','recent',1,'2024-03-02','ferry to the surprise of the other passengers');
INSERT INTO "word_changes" VALUES(2,'part',1,'part','recent',1,'2024-03-02','shipping company said that a spare part was on its way and asked');
INSERT INTO "word_changes" VALUES(2,'passengers',1,'passengers','recent',1,'2024-03-02','to the surprise of the other passengers');
INSERT INTO "word_changes" VALUES(2,'places',1,'places','recent',1,'2024-03-02','has cracks in at least twelve places and that it was last repaired');
INSERT INTO "word_changes" VALUES(2,'play',1,'play','recent',1,'2024-03-02','and brave and that he could play in the cup final');
INSERT INTO "word_changes" VALUES(2,'practised',1,'practised','recent',1,'2024-03-02','teacher said that the children had practised every morning on the ferry to');
INSERT INTO "word_changes" VALUES(2,'prize',1,'prize','recent',2,'2024-03-02','school choir wins national prize');
INSERT INTO "word_changes" VALUES(2,'quick',1,'quick','recent',1,'2024-03-02','the manager said that he was quick and brave and that he could');
INSERT INTO "word_changes" VALUES(2,'quickly',1,'quickly','recent',1,'2024-03-02','sea but that it was growing quickly');
INSERT INTO "word_changes" VALUES(2,'reach',1,'reach','recent',1,'2024-03-02','storm Ysmerelle is expected to reach the Marrowby Isles later in the');
INSERT INTO "word_changes" VALUES(2,'record',1,'record','recent',1,'2024-03-02','striker Teodric Kazimbre for a club record of two hundred fifty thousand dollars');
INSERT INTO "word_changes" VALUES(2,'repaired',1,'repaired','recent',1,'2024-03-02','places and that it was last repaired in nineteen seventy four');
INSERT INTO "word_changes" VALUES(2,'risen',1,'risen','recent',1,'2024-03-02','price of a loaf has already risen by twenty cents');
INSERT INTO "word_changes" VALUES(2,'run',1,'run','recent',1,'2024-03-02','board said that the ferry would run as usual for now');
INSERT INTO "word_changes" VALUES(2,'school',1,'school','recent',2,'2024-03-02','school choir wins national prize');
INSERT INTO "word_changes" VALUES(2,'scored',1,'scored','recent',1,'2024-03-02','Kazimbre who is twenty three scored nineteen goals last season in the');
INSERT INTO "word_changes" VALUES(2,'season',1,'season','recent',2,'2024-03-02','named the first storm of the season');
INSERT INTO "word_changes" VALUES(2,'seventy',1,'seventy','recent',1,'2024-03-02','it was last repaired in nineteen seventy four');
INSERT INTO "word_changes" VALUES(2,'shipping',1,'shipping','recent',1,'2024-03-02','the shipping company said that a spare part');
INSERT INTO "word_changes" VALUES(2,'shortage',1,'shortage','recent',1,'2024-03-02','Bakers warn of a flour shortage');
INSERT INTO "word_changes" VALUES(2,'showed',1,'showed','recent',1,'2024-03-02','the mayor said that the storm showed why the work could not wait');
INSERT INTO "word_changes" VALUES(2,'sign',1,'sign','recent',1,'2024-03-02','Rovers sign striker Kazimbre');
INSERT INTO "word_changes" VALUES(2,'singing',1,'singing','recent',1,'2024-03-02','the judges said that their singing was the best they had heard');
INSERT INTO "word_changes" VALUES(2,'smallest',1,'smallest','recent',1,'2024-03-02','choir of thirty children from the smallest school in the islands has won');
INSERT INTO "word_changes" VALUES(2,'spare',1,'spare','recent',1,'2024-03-02','the shipping company said that a spare part was on its way and');
INSERT INTO "word_changes" VALUES(2,'still',1,'still','recent',1,'2024-03-02','service said that the storm was still far out at sea but that');
INSERT INTO "word_changes" VALUES(2,'storm',1,'storm','recent',5,'2024-03-02','the mayor said that the storm showed why the work could not');
INSERT INTO "word_changes" VALUES(2,'surprise',1,'surprise','recent',1,'2024-03-02','morning on the ferry to the surprise of the other passengers');
INSERT INTO "word_changes" VALUES(2,'teodric',1,'Teodric','recent',1,'2024-03-02','Rovers have signed a new striker Teodric Kazimbre for a club record of');
INSERT INTO "word_changes" VALUES(2,'thirty',1,'thirty','recent',1,'2024-03-02','a choir of thirty children from the smallest school in');
INSERT INTO "word_changes" VALUES(2,'twelve',1,'twelve','recent',1,'2024-03-02','wall has cracks in at least twelve places and that it was last');
INSERT INTO "word_changes" VALUES(2,'twenty',1,'twenty','recent',2,'2024-03-02','a loaf has already risen by twenty cents');
INSERT INTO "word_changes" VALUES(2,'usual',1,'usual','recent',1,'2024-03-02','that the ferry would run as usual for now');
INSERT INTO "word_changes" VALUES(2,'warn',1,'warn','recent',1,'2024-03-02','Bakers warn of a flour shortage');
INSERT INTO "word_changes" VALUES(2,'way',1,'way','recent',1,'2024-03-02','a spare part was on its way and asked people not to buy');
INSERT INTO "word_changes" VALUES(2,'weather',1,'weather','recent',1,'2024-03-02','the weather service said that the storm was');
INSERT INTO "word_changes" VALUES(2,'why',1,'why','recent',1,'2024-03-02','mayor said that the storm showed why the work could not wait');
INSERT INTO "word_changes" VALUES(2,'wins',1,'wins','recent',1,'2024-03-02','school choir wins national prize');
INSERT INTO "word_changes" VALUES(2,'won',1,'won','recent',1,'2024-03-02','smallest school in the islands has won a national prize');
INSERT INTO "word_changes" VALUES(2,'years',1,'years','recent',1,'2024-03-02','the best they had heard in years');
INSERT INTO "word_changes" VALUES(2,'ysmerelle',1,'Ysmerelle','recent',2,'2024-03-02','storm Ysmerelle heads for the islands');
INSERT INTO "word_changes" VALUES(3,'afternoon',1,'afternoon','recent',1,'2024-03-03','Marrowby Isles from the west this afternoon and will be heavy at times');
INSERT INTO "word_changes" VALUES(3,'all',1,'All','recent',1,'2024-03-03','All ferries to the outer islands have');
INSERT INTO "word_changes" VALUES(3,'allowed',1,'allowed','recent',1,'2024-03-03','the next match if the storm allowed it to be played');
INSERT INTO "word_changes" VALUES(3,'arrives',1,'arrives','recent',1,'2024-03-03','cargo boat arrives with flour');
INSERT INTO "word_changes" VALUES(3,'back',1,'back','recent',1,'2024-03-03','marked the place and would go back as soon as the storm had');
INSERT INTO "word_changes" VALUES(3,'bells',1,'bells','recent',1,'2024-03-03','a cargo of clocks and church bells');
INSERT INTO "word_changes" VALUES(3,'broke',1,'broke','recent',1,'2024-03-03','the cargo boat that broke down at the start of the');
INSERT INTO "word_changes" VALUES(3,'called',1,'called','recent',1,'2024-03-03','at noon and the hospital has called in extra staff');
INSERT INTO "word_changes" VALUES(3,'cancelled',1,'cancelled','recent',2,'2024-03-03','ferries cancelled as Ysmerelle nears');
INSERT INTO "word_changes" VALUES(3,'church',1,'church','recent',1,'2024-03-03','with a cargo of clocks and church bells');
INSERT INTO "word_changes" VALUES(3,'clocks',1,'clocks','recent',1,'2024-03-03','eighty six with a cargo of clocks and church bells');
INSERT INTO "word_changes" VALUES(3,'close',1,'close','recent',1,'2024-03-03','schools will close at noon and the hospital has');
INSERT INTO "word_changes" VALUES(3,'closed',1,'closed','recent',1,'2024-03-03','flour just hours before the harbour closed');
INSERT INTO "word_changes" VALUES(3,'closer',1,'closer','recent',1,'2024-03-03','been cancelled as storm Ysmerelle moves closer');
INSERT INTO "word_changes" VALUES(3,'coast',1,'coast','recent',1,'2024-03-03','ninety miles an hour on the coast');
INSERT INTO "word_changes" VALUES(3,'condition',1,'condition','recent',1,'2024-03-03','the ship was in very good condition');
INSERT INTO "word_changes" VALUES(3,'dangerous',1,'dangerous','recent',1,'2024-03-03','this is a dangerous storm she said');
INSERT INTO "word_changes" VALUES(3,'divers',1,'divers','recent',3,'2024-03-03','divers find old ship off Skerrowmouth');
INSERT INTO "word_changes" VALUES(3,'doctor',1,'Doctor','recent',1,'2024-03-03','the leader of the team Doctor Ilsabet Vontremaine said that the ship');
INSERT INTO "word_changes" VALUES(3,'eighty',1,'eighty','recent',1,'2024-03-03','the Gallowglint which sank in seventeen eighty six with a cargo of clocks');
INSERT INTO "word_changes" VALUES(3,'extra',1,'extra','recent',1,'2024-03-03','and the hospital has called in extra staff');
INSERT INTO "word_changes" VALUES(3,'fall',1,'fall','recent',1,'2024-03-03','price of bread is expected to fall again next week');
INSERT INTO "word_changes" VALUES(3,'ferries',1,'ferries','recent',2,'2024-03-03','ferries cancelled as Ysmerelle nears');
INSERT INTO "word_changes" VALUES(3,'fifteen',1,'fifteen','recent',1,'2024-03-03','has reached the outer islands with fifteen tonnes of flour just hours before');
INSERT INTO "word_changes" VALUES(3,'find',1,'find','recent',1,'2024-03-03','divers find old ship off Skerrowmouth');
INSERT INTO "word_changes" VALUES(3,'found',1,'found','recent',1,'2024-03-03','divers have found the wreck of a wooden ship');
INSERT INTO "word_changes" VALUES(3,'friends',1,'friends','recent',1,'2024-03-03','the lower town to stay with friends or to sleep at the library');
INSERT INTO "word_changes" VALUES(3,'gallowglint',1,'Gallowglint','recent',1,'2024-03-03','it is thought to be the Gallowglint which sank in seventeen eighty six');
INSERT INTO "word_changes" VALUES(3,'goal',1,'goal','recent',1,'2024-03-03','Rovers have not scored a goal for more than a month');
INSERT INTO "word_changes" VALUES(3,'good',1,'good','recent',1,'2024-03-03','that the ship was in very good condition');
INSERT INTO "word_changes" VALUES(3,'highest',1,'highest','recent',1,'2024-03-03','tide at midnight will be the highest of the year');
INSERT INTO "word_changes" VALUES(3,'if',1,'if','recent',1,'2024-03-03','would start in the next match if the storm allowed it to be');
INSERT INTO "word_changes" VALUES(3,'ilsabet',1,'Ilsabet','recent',1,'2024-03-03','the leader of the team Doctor Ilsabet Vontremaine said that the ship was');
INSERT INTO "word_changes" VALUES(3,'just',1,'just','recent',1,'2024-03-03','islands with fifteen tonnes of flour just hours before the harbour closed');
INSERT INTO "word_changes" VALUES(3,'leader',1,'leader','recent',1,'2024-03-03','the leader of the team Doctor Ilsabet Vontremaine');
INSERT INTO "word_changes" VALUES(3,'marked',1,'marked','recent',1,'2024-03-03','she said that the divers had marked the place and would go back');
INSERT INTO "word_changes" VALUES(3,'metres',1,'metres','recent',1,'2024-03-03','board said that waves of seven metres were expected by the evening');
INSERT INTO "word_changes" VALUES(3,'midnight',1,'midnight','recent',1,'2024-03-03','says that the high tide at midnight will be the highest of the');
INSERT INTO "word_changes" VALUES(3,'moves',1,'moves','recent',1,'2024-03-03','have been cancelled as storm Ysmerelle moves closer');
INSERT INTO "word_changes" VALUES(3,'nears',1,'nears','recent',1,'2024-03-03','ferries cancelled as Ysmerelle nears');
INSERT INTO "word_changes" VALUES(3,'noon',1,'noon','recent',1,'2024-03-03','schools will close at noon and the hospital has called in');
INSERT INTO "word_changes" VALUES(3,'or',1,'or','recent',1,'2024-03-03','lower town to stay with friends or to sleep at the library');
INSERT INTO "word_changes" VALUES(3,'passed',1,'passed','recent',1,'2024-03-03','as soon as the storm had passed');
INSERT INTO "word_changes" VALUES(3,'place',1,'place','recent',1,'2024-03-03','that the divers had marked the place and would go back as soon');
INSERT INTO "word_changes" VALUES(3,'played',1,'played','recent',1,'2024-03-03','the storm allowed it to be played');
INSERT INTO "word_changes" VALUES(3,'please',1,'Please','recent',1,'2024-03-03','Please do not go down to the');
INSERT INTO "word_changes" VALUES(3,'reached',1,'reached','recent',1,'2024-03-03','the start of the week has reached the outer islands with fifteen tonnes');
INSERT INTO "word_changes" VALUES(3,'sank',1,'sank','recent',1,'2024-03-03','thought to be the Gallowglint which sank in seventeen eighty six with a');
INSERT INTO "word_changes" VALUES(3,'says',1,'says','recent',1,'2024-03-03','the weather service says that the high tide at midnight');
INSERT INTO "word_changes" VALUES(3,'seven',1,'seven','recent',1,'2024-03-03','harbour board said that waves of seven metres were expected by the evening');
INSERT INTO "word_changes" VALUES(3,'seventeen',1,'seventeen','recent',1,'2024-03-03','be the Gallowglint which sank in seventeen eighty six with a cargo of');
INSERT INTO "word_changes" VALUES(3,'shallow',1,'shallow','recent',1,'2024-03-03','wreck of a wooden ship in shallow water off Skerrowmouth the most northern');
INSERT INTO "word_changes" VALUES(3,'ship',1,'ship','recent',3,'2024-03-03','divers find old ship off Skerrowmouth');
INSERT INTO "word_changes" VALUES(3,'six',1,'six','recent',1,'2024-03-03','Gallowglint which sank in seventeen eighty six with a cargo of clocks and');
INSERT INTO "word_changes" VALUES(3,'skerrowmouth',1,'Skerrowmouth','recent',2,'2024-03-03','divers find old ship off Skerrowmouth');
INSERT INTO "word_changes" VALUES(3,'sleep',1,'sleep','recent',1,'2024-03-03','to stay with friends or to sleep at the library');
INSERT INTO "word_changes" VALUES(3,'soon',1,'soon','recent',1,'2024-03-03','place and would go back as soon as the storm had passed');
INSERT INTO "word_changes" VALUES(3,'staff',1,'staff','recent',1,'2024-03-03','the hospital has called in extra staff');
INSERT INTO "word_changes" VALUES(3,'stay',1,'stay','recent',1,'2024-03-03','people in the lower town to stay with friends or to sleep at');
INSERT INTO "word_changes" VALUES(3,'strong',1,'strong','recent',2,'2024-03-03','heavy rain and strong winds tonight');
INSERT INTO "word_changes" VALUES(3,'team',1,'team','recent',1,'2024-03-03','the leader of the team Doctor Ilsabet Vontremaine said that the');
INSERT INTO "word_changes" VALUES(3,'thought',1,'thought','recent',1,'2024-03-03','it is thought to be the Gallowglint which sank');
INSERT INTO "word_changes" VALUES(3,'through',1,'through','recent',1,'2024-03-03','Bakers said that they would work through the night');
INSERT INTO "word_changes" VALUES(3,'tide',1,'tide','recent',1,'2024-03-03','weather service says that the high tide at midnight will be the highest');
INSERT INTO "word_changes" VALUES(3,'times',1,'times','recent',1,'2024-03-03','afternoon and will be heavy at times');
INSERT INTO "word_changes" VALUES(3,'tonight',1,'tonight','recent',1,'2024-03-03','heavy rain and strong winds tonight');
INSERT INTO "word_changes" VALUES(3,'tonnes',1,'tonnes','recent',1,'2024-03-03','reached the outer islands with fifteen tonnes of flour just hours before the');
INSERT INTO "word_changes" VALUES(3,'trained',1,'trained','recent',1,'2024-03-03','Teodric Kazimbre trained with his new club for the');
INSERT INTO "word_changes" VALUES(3,'trains',1,'trains','recent',1,'2024-03-03','Kazimbre trains with Rovers for the first time');
INSERT INTO "word_changes" VALUES(3,'very',1,'very','recent',1,'2024-03-03','said that the ship was in very good condition');
INSERT INTO "word_changes" VALUES(3,'vontremaine',1,'Vontremaine','recent',1,'2024-03-03','leader of the team Doctor Ilsabet Vontremaine said that the ship was in');
INSERT INTO "word_changes" VALUES(3,'watch',1,'watch','recent',2,'2024-03-03','go down to the harbour to watch it');
INSERT INTO "word_changes" VALUES(3,'water',1,'water','recent',1,'2024-03-03','of a wooden ship in shallow water off Skerrowmouth the most northern of');
INSERT INTO "word_changes" VALUES(3,'waves',1,'waves','recent',1,'2024-03-03','the harbour board said that waves of seven metres were expected by');
INSERT INTO "word_changes" VALUES(3,'wooden',1,'wooden','recent',1,'2024-03-03','have found the wreck of a wooden ship in shallow water off Skerrowmouth');
INSERT INTO "word_changes" VALUES(3,'wreck',1,'wreck','recent',1,'2024-03-03','divers have found the wreck of a wooden ship in shallow');
INSERT INTO "word_changes" VALUES(4,'are',0,'are','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'area',0,'area','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'birds',1,'birds','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'blown',1,'blown','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'blue',1,'blue','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'bright',0,'bright','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'bring',0,'bring','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'built',1,'built','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'cloud',0,'cloud','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'degrees',0,'degrees','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'dry',0,'dry','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'dunmarrick',1,'dunmarrick','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'experts',1,'experts','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'fishermen',1,'fishermen','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'footed',1,'footed','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'garden',1,'garden','base',2,NULL,'');
INSERT INTO "word_changes" VALUES(4,'known',1,'known','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'light',0,'light','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'liked',1,'liked','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'long',1,'long','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'low',0,'low','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'nest',1,'nest','base',2,NULL,'');
INSERT INTO "word_changes" VALUES(4,'north',1,'north','base',2,NULL,'');
INSERT INTO "word_changes" VALUES(4,'owner',1,'owner','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'pass',1,'pass','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'perpetua',1,'Perpetua','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'pressure',0,'pressure','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'ready',1,'ready','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'rovers',0,'Rovers','blocked',6,'2024-03-01','');
INSERT INTO "word_changes" VALUES(4,'sandbags',1,'sandbags','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'sardines',1,'sardines','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'snorrels',1,'snorrels','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'so',1,'so','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'south',0,'south','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'ten',1,'ten','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'tolliver',1,'Tolliver','added',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'voltamarra',1,'Voltamarra','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'watching',0,'watching','unseen',0,NULL,'');
INSERT INTO "word_changes" VALUES(4,'zandrovic',1,'Zandrovic','base',1,NULL,'');
INSERT INTO "word_changes" VALUES(4,'zephyrault',1,'Zephyrault','base',1,NULL,'');
CREATE TABLE word_rules (
	word TEXT NOT NULL, 
	action TEXT NOT NULL, 
	written TEXT NOT NULL, 
	"like" TEXT, 
	CONSTRAINT pk_word_rules PRIMARY KEY (word)
);
INSERT INTO "word_rules" VALUES('tolliver','add','Tolliver','mayor');
INSERT INTO "word_rules" VALUES('rovers','block','Rovers',NULL);
CREATE TABLE words (
	word TEXT NOT NULL, 
	on_air BOOLEAN NOT NULL, 
	first_build_id BIGINT NOT NULL, 
	last_build_id BIGINT NOT NULL, 
	CONSTRAINT pk_words PRIMARY KEY (word)
)
 WITHOUT ROWID

;
INSERT INTO "words" VALUES('a',1,1,1);
INSERT INTO "words" VALUES('about',1,1,1);
INSERT INTO "words" VALUES('across',1,1,1);
INSERT INTO "words" VALUES('after',1,1,1);
INSERT INTO "words" VALUES('afternoon',1,3,3);
INSERT INTO "words" VALUES('again',1,1,1);
INSERT INTO "words" VALUES('all',1,3,3);
INSERT INTO "words" VALUES('allowed',1,3,3);
INSERT INTO "words" VALUES('already',1,2,2);
INSERT INTO "words" VALUES('an',1,1,1);
INSERT INTO "words" VALUES('and',1,1,1);
INSERT INTO "words" VALUES('are',0,1,4);
INSERT INTO "words" VALUES('area',0,1,4);
INSERT INTO "words" VALUES('arrives',1,3,3);
INSERT INTO "words" VALUES('as',1,2,2);
INSERT INTO "words" VALUES('asked',1,1,1);
INSERT INTO "words" VALUES('asking',1,1,1);
INSERT INTO "words" VALUES('asks',1,2,2);
INSERT INTO "words" VALUES('at',1,1,1);
INSERT INTO "words" VALUES('back',1,3,3);
INSERT INTO "words" VALUES('bakers',1,2,2);
INSERT INTO "words" VALUES('be',1,1,1);
INSERT INTO "words" VALUES('beaten',1,1,1);
INSERT INTO "words" VALUES('because',1,2,2);
INSERT INTO "words" VALUES('been',1,1,1);
INSERT INTO "words" VALUES('before',1,1,1);
INSERT INTO "words" VALUES('bells',1,3,3);
INSERT INTO "words" VALUES('best',1,2,2);
INSERT INTO "words" VALUES('between',1,1,1);
INSERT INTO "words" VALUES('birds',1,4,4);
INSERT INTO "words" VALUES('blown',1,4,4);
INSERT INTO "words" VALUES('blue',1,4,4);
INSERT INTO "words" VALUES('board',1,1,1);
INSERT INTO "words" VALUES('boat',1,2,2);
INSERT INTO "words" VALUES('both',1,1,1);
INSERT INTO "words" VALUES('brave',1,2,2);
INSERT INTO "words" VALUES('bread',1,2,2);
INSERT INTO "words" VALUES('bright',0,1,4);
INSERT INTO "words" VALUES('bring',0,1,4);
INSERT INTO "words" VALUES('broke',1,3,3);
INSERT INTO "words" VALUES('broken',1,2,2);
INSERT INTO "words" VALUES('built',1,4,4);
INSERT INTO "words" VALUES('but',1,2,2);
INSERT INTO "words" VALUES('buy',1,2,2);
INSERT INTO "words" VALUES('by',1,1,1);
INSERT INTO "words" VALUES('called',1,3,3);
INSERT INTO "words" VALUES('calmer',1,2,2);
INSERT INTO "words" VALUES('came',1,1,1);
INSERT INTO "words" VALUES('cancelled',1,3,3);
INSERT INTO "words" VALUES('cargo',1,2,2);
INSERT INTO "words" VALUES('cars',1,2,2);
INSERT INTO "words" VALUES('cents',1,2,2);
INSERT INTO "words" VALUES('children',1,1,1);
INSERT INTO "words" VALUES('choir',1,2,2);
INSERT INTO "words" VALUES('church',1,3,3);
INSERT INTO "words" VALUES('clocks',1,3,3);
INSERT INTO "words" VALUES('close',1,3,3);
INSERT INTO "words" VALUES('closed',1,3,3);
INSERT INTO "words" VALUES('closer',1,3,3);
INSERT INTO "words" VALUES('cloud',0,1,4);
INSERT INTO "words" VALUES('club',1,1,1);
INSERT INTO "words" VALUES('coast',1,3,3);
INSERT INTO "words" VALUES('company',1,2,2);
INSERT INTO "words" VALUES('condition',1,3,3);
INSERT INTO "words" VALUES('cost',1,1,1);
INSERT INTO "words" VALUES('could',1,1,1);
INSERT INTO "words" VALUES('council',1,1,1);
INSERT INTO "words" VALUES('cracks',1,2,2);
INSERT INTO "words" VALUES('cross',1,1,1);
INSERT INTO "words" VALUES('crossing',1,2,2);
INSERT INTO "words" VALUES('crowd',1,1,1);
INSERT INTO "words" VALUES('cup',1,1,1);
INSERT INTO "words" VALUES('dangerous',1,3,3);
INSERT INTO "words" VALUES('day',1,1,1);
INSERT INTO "words" VALUES('days',1,1,1);
INSERT INTO "words" VALUES('degrees',0,1,4);
INSERT INTO "words" VALUES('delays',1,1,1);
INSERT INTO "words" VALUES('disappointed',1,1,1);
INSERT INTO "words" VALUES('discuss',1,1,1);
INSERT INTO "words" VALUES('divers',1,3,3);
INSERT INTO "words" VALUES('do',1,1,1);
INSERT INTO "words" VALUES('doctor',1,3,3);
INSERT INTO "words" VALUES('dollars',1,1,1);
INSERT INTO "words" VALUES('down',1,2,2);
INSERT INTO "words" VALUES('dry',0,1,4);
INSERT INTO "words" VALUES('due',1,1,1);
INSERT INTO "words" VALUES('dunmarrick',1,4,4);
INSERT INTO "words" VALUES('eight',1,1,1);
INSERT INTO "words" VALUES('eighty',1,3,3);
INSERT INTO "words" VALUES('else',1,1,1);
INSERT INTO "words" VALUES('engineers',1,1,1);
INSERT INTO "words" VALUES('enough',1,2,2);
INSERT INTO "words" VALUES('evening',1,1,1);
INSERT INTO "words" VALUES('every',1,1,1);
INSERT INTO "words" VALUES('expected',1,1,1);
INSERT INTO "words" VALUES('experts',1,4,4);
INSERT INTO "words" VALUES('extra',1,3,3);
INSERT INTO "words" VALUES('fall',1,3,3);
INSERT INTO "words" VALUES('far',1,1,1);
INSERT INTO "words" VALUES('fares',1,1,1);
INSERT INTO "words" VALUES('ferries',1,3,3);
INSERT INTO "words" VALUES('ferry',1,1,1);
INSERT INTO "words" VALUES('fifteen',1,3,3);
INSERT INTO "words" VALUES('fifty',1,2,2);
INSERT INTO "words" VALUES('final',1,1,1);
INSERT INTO "words" VALUES('find',1,3,3);
INSERT INTO "words" VALUES('first',1,2,2);
INSERT INTO "words" VALUES('fishermen',1,4,4);
INSERT INTO "words" VALUES('five',1,1,1);
INSERT INTO "words" VALUES('flooded',1,1,1);
INSERT INTO "words" VALUES('flour',1,2,2);
INSERT INTO "words" VALUES('football',1,2,2);
INSERT INTO "words" VALUES('footed',1,4,4);
INSERT INTO "words" VALUES('for',1,1,1);
INSERT INTO "words" VALUES('forecasters',1,1,1);
INSERT INTO "words" VALUES('forty',1,1,1);
INSERT INTO "words" VALUES('found',1,3,3);
INSERT INTO "words" VALUES('four',1,1,1);
INSERT INTO "words" VALUES('fourteen',1,1,1);
INSERT INTO "words" VALUES('friends',1,3,3);
INSERT INTO "words" VALUES('from',1,1,1);
INSERT INTO "words" VALUES('front',1,1,1);
INSERT INTO "words" VALUES('fuel',1,1,1);
INSERT INTO "words" VALUES('full',1,1,1);
INSERT INTO "words" VALUES('gallowglint',1,3,3);
INSERT INTO "words" VALUES('garden',1,4,4);
INSERT INTO "words" VALUES('gift',1,1,1);
INSERT INTO "words" VALUES('go',1,1,1);
INSERT INTO "words" VALUES('goal',1,3,3);
INSERT INTO "words" VALUES('goals',1,1,1);
INSERT INTO "words" VALUES('good',1,3,3);
INSERT INTO "words" VALUES('ground',1,2,2);
INSERT INTO "words" VALUES('growing',1,2,2);
INSERT INTO "words" VALUES('had',1,1,1);
INSERT INTO "words" VALUES('half',1,1,1);
INSERT INTO "words" VALUES('harbour',1,1,1);
INSERT INTO "words" VALUES('has',1,1,1);
INSERT INTO "words" VALUES('have',1,2,2);
INSERT INTO "words" VALUES('he',1,2,2);
INSERT INTO "words" VALUES('heads',1,2,2);
INSERT INTO "words" VALUES('heard',1,2,2);
INSERT INTO "words" VALUES('heavy',1,2,2);
INSERT INTO "words" VALUES('her',1,1,1);
INSERT INTO "words" VALUES('high',1,1,1);
INSERT INTO "words" VALUES('higher',1,2,2);
INSERT INTO "words" VALUES('highest',1,3,3);
INSERT INTO "words" VALUES('his',1,1,1);
INSERT INTO "words" VALUES('home',1,1,1);
INSERT INTO "words" VALUES('homes',1,1,1);
INSERT INTO "words" VALUES('homework',1,1,1);
INSERT INTO "words" VALUES('hope',1,2,2);
INSERT INTO "words" VALUES('hospital',1,1,1);
INSERT INTO "words" VALUES('hour',1,2,2);
INSERT INTO "words" VALUES('hours',1,1,1);
INSERT INTO "words" VALUES('hundred',1,1,1);
INSERT INTO "words" VALUES('i',1,2,2);
INSERT INTO "words" VALUES('if',1,3,3);
INSERT INTO "words" VALUES('ilsabet',1,3,3);
INSERT INTO "words" VALUES('in',1,1,1);
INSERT INTO "words" VALUES('is',1,1,1);
INSERT INTO "words" VALUES('islanders',1,1,1);
INSERT INTO "words" VALUES('islands',1,1,1);
INSERT INTO "words" VALUES('isles',1,1,1);
INSERT INTO "words" VALUES('it',1,1,1);
INSERT INTO "words" VALUES('its',1,1,1);
INSERT INTO "words" VALUES('judges',1,2,2);
INSERT INTO "words" VALUES('just',1,3,3);
INSERT INTO "words" VALUES('kazimbre',1,2,2);
INSERT INTO "words" VALUES('known',1,4,4);
INSERT INTO "words" VALUES('last',1,1,1);
INSERT INTO "words" VALUES('later',1,1,1);
INSERT INTO "words" VALUES('leader',1,3,3);
INSERT INTO "words" VALUES('league',1,2,2);
INSERT INTO "words" VALUES('least',1,2,2);
INSERT INTO "words" VALUES('letter',1,1,1);
INSERT INTO "words" VALUES('library',1,1,1);
INSERT INTO "words" VALUES('light',0,1,4);
INSERT INTO "words" VALUES('liked',1,4,4);
INSERT INTO "words" VALUES('loaf',1,2,2);
INSERT INTO "words" VALUES('long',1,4,4);
INSERT INTO "words" VALUES('longer',1,1,1);
INSERT INTO "words" VALUES('looking',1,1,1);
INSERT INTO "words" VALUES('lose',1,1,1);
INSERT INTO "words" VALUES('lost',1,1,1);
INSERT INTO "words" VALUES('low',0,1,4);
INSERT INTO "words" VALUES('lower',1,1,1);
INSERT INTO "words" VALUES('manager',1,1,1);
INSERT INTO "words" VALUES('marked',1,3,3);
INSERT INTO "words" VALUES('marrowby',1,1,1);
INSERT INTO "words" VALUES('match',1,1,1);
INSERT INTO "words" VALUES('mayor',1,1,1);
INSERT INTO "words" VALUES('meet',1,2,2);
INSERT INTO "words" VALUES('metres',1,3,3);
INSERT INTO "words" VALUES('midnight',1,3,3);
INSERT INTO "words" VALUES('miles',1,2,2);
INSERT INTO "words" VALUES('million',1,1,1);
INSERT INTO "words" VALUES('money',1,1,1);
INSERT INTO "words" VALUES('month',1,1,1);
INSERT INTO "words" VALUES('more',1,1,1);
INSERT INTO "words" VALUES('morning',1,2,2);
INSERT INTO "words" VALUES('most',1,1,1);
INSERT INTO "words" VALUES('move',1,2,2);
INSERT INTO "words" VALUES('moves',1,3,3);
INSERT INTO "words" VALUES('named',1,2,2);
INSERT INTO "words" VALUES('national',1,2,2);
INSERT INTO "words" VALUES('nears',1,3,3);
INSERT INTO "words" VALUES('need',1,2,2);
INSERT INTO "words" VALUES('nest',1,4,4);
INSERT INTO "words" VALUES('never',1,2,2);
INSERT INTO "words" VALUES('new',1,1,1);
INSERT INTO "words" VALUES('next',1,1,1);
INSERT INTO "words" VALUES('night',1,1,1);
INSERT INTO "words" VALUES('nine',1,1,1);
INSERT INTO "words" VALUES('nineteen',1,2,2);
INSERT INTO "words" VALUES('ninety',1,2,2);
INSERT INTO "words" VALUES('noon',1,3,3);
INSERT INTO "words" VALUES('north',1,4,4);
INSERT INTO "words" VALUES('northern',1,2,2);
INSERT INTO "words" VALUES('not',1,1,1);
INSERT INTO "words" VALUES('nothing',1,1,1);
INSERT INTO "words" VALUES('now',1,2,2);
INSERT INTO "words" VALUES('nowhere',1,1,1);
INSERT INTO "words" VALUES('odalys',1,1,1);
INSERT INTO "words" VALUES('of',1,1,1);
INSERT INTO "words" VALUES('off',1,1,1);
INSERT INTO "words" VALUES('often',1,1,1);
INSERT INTO "words" VALUES('old',1,2,2);
INSERT INTO "words" VALUES('oldest',1,1,1);
INSERT INTO "words" VALUES('on',1,1,1);
INSERT INTO "words" VALUES('only',1,2,2);
INSERT INTO "words" VALUES('open',1,1,1);
INSERT INTO "words" VALUES('opponents',1,1,1);
INSERT INTO "words" VALUES('or',1,3,3);
INSERT INTO "words" VALUES('other',1,2,2);
INSERT INTO "words" VALUES('out',1,1,1);
INSERT INTO "words" VALUES('outer',1,1,1);
INSERT INTO "words" VALUES('owner',1,4,4);
INSERT INTO "words" VALUES('part',1,2,2);
INSERT INTO "words" VALUES('pass',1,4,4);
INSERT INTO "words" VALUES('passed',1,3,3);
INSERT INTO "words" VALUES('passengers',1,2,2);
INSERT INTO "words" VALUES('people',1,1,1);
INSERT INTO "words" VALUES('percent',1,1,1);
INSERT INTO "words" VALUES('perpetua',1,4,4);
INSERT INTO "words" VALUES('place',1,3,3);
INSERT INTO "words" VALUES('places',1,2,2);
INSERT INTO "words" VALUES('planned',1,1,1);
INSERT INTO "words" VALUES('play',1,2,2);
INSERT INTO "words" VALUES('played',1,3,3);
INSERT INTO "words" VALUES('players',1,1,1);
INSERT INTO "words" VALUES('please',1,3,3);
INSERT INTO "words" VALUES('point',1,1,1);
INSERT INTO "words" VALUES('practised',1,2,2);
INSERT INTO "words" VALUES('prenderwick',1,1,1);
INSERT INTO "words" VALUES('pressure',0,1,4);
INSERT INTO "words" VALUES('price',1,1,1);
INSERT INTO "words" VALUES('prize',1,2,2);
INSERT INTO "words" VALUES('protect',1,1,1);
INSERT INTO "words" VALUES('put',1,1,1);
INSERT INTO "words" VALUES('quick',1,2,2);
INSERT INTO "words" VALUES('quickly',1,2,2);
INSERT INTO "words" VALUES('quillhaven',1,1,1);
INSERT INTO "words" VALUES('rain',1,1,1);
INSERT INTO "words" VALUES('reach',1,2,2);
INSERT INTO "words" VALUES('reached',1,3,3);
INSERT INTO "words" VALUES('reading',1,1,1);
INSERT INTO "words" VALUES('ready',1,4,4);
INSERT INTO "words" VALUES('record',1,2,2);
INSERT INTO "words" VALUES('repaired',1,2,2);
INSERT INTO "words" VALUES('repairs',1,1,1);
INSERT INTO "words" VALUES('reporters',1,1,1);
INSERT INTO "words" VALUES('retired',1,1,1);
INSERT INTO "words" VALUES('return',1,1,1);
INSERT INTO "words" VALUES('rise',1,1,1);
INSERT INTO "words" VALUES('risen',1,2,2);
INSERT INTO "words" VALUES('room',1,1,1);
INSERT INTO "words" VALUES('rovers',0,1,4);
INSERT INTO "words" VALUES('row',1,1,1);
INSERT INTO "words" VALUES('run',1,2,2);
INSERT INTO "words" VALUES('said',1,1,1);
INSERT INTO "words" VALUES('sandbags',1,4,4);
INSERT INTO "words" VALUES('sank',1,3,3);
INSERT INTO "words" VALUES('sardines',1,4,4);
INSERT INTO "words" VALUES('say',1,1,1);
INSERT INTO "words" VALUES('says',1,3,3);
INSERT INTO "words" VALUES('school',1,2,2);
INSERT INTO "words" VALUES('schools',1,1,1);
INSERT INTO "words" VALUES('scored',1,2,2);
INSERT INTO "words" VALUES('sea',1,1,1);
INSERT INTO "words" VALUES('season',1,2,2);
INSERT INTO "words" VALUES('second',1,1,1);
INSERT INTO "words" VALUES('service',1,1,1);
INSERT INTO "words" VALUES('seven',1,3,3);
INSERT INTO "words" VALUES('seventeen',1,3,3);
INSERT INTO "words" VALUES('seventy',1,2,2);
INSERT INTO "words" VALUES('shallow',1,3,3);
INSERT INTO "words" VALUES('she',1,1,1);
INSERT INTO "words" VALUES('ship',1,3,3);
INSERT INTO "words" VALUES('shipping',1,2,2);
INSERT INTO "words" VALUES('shortage',1,2,2);
INSERT INTO "words" VALUES('should',1,1,1);
INSERT INTO "words" VALUES('showed',1,2,2);
INSERT INTO "words" VALUES('sign',1,2,2);
INSERT INTO "words" VALUES('signed',1,1,1);
INSERT INTO "words" VALUES('singing',1,2,2);
INSERT INTO "words" VALUES('six',1,3,3);
INSERT INTO "words" VALUES('skerrowmouth',1,3,3);
INSERT INTO "words" VALUES('sleep',1,3,3);
INSERT INTO "words" VALUES('smallest',1,2,2);
INSERT INTO "words" VALUES('snorrels',1,4,4);
INSERT INTO "words" VALUES('so',1,4,4);
INSERT INTO "words" VALUES('soon',1,3,3);
INSERT INTO "words" VALUES('south',0,1,4);
INSERT INTO "words" VALUES('spare',1,2,2);
INSERT INTO "words" VALUES('spokesman',1,1,1);
INSERT INTO "words" VALUES('spread',1,1,1);
INSERT INTO "words" VALUES('spring',1,1,1);
INSERT INTO "words" VALUES('staff',1,3,3);
INSERT INTO "words" VALUES('start',1,1,1);
INSERT INTO "words" VALUES('stay',1,3,3);
INSERT INTO "words" VALUES('still',1,2,2);
INSERT INTO "words" VALUES('storm',1,2,2);
INSERT INTO "words" VALUES('striker',1,1,1);
INSERT INTO "words" VALUES('strong',1,3,3);
INSERT INTO "words" VALUES('sundays',1,1,1);
INSERT INTO "words" VALUES('surprise',1,2,2);
INSERT INTO "words" VALUES('teacher',1,1,1);
INSERT INTO "words" VALUES('team',1,3,3);
INSERT INTO "words" VALUES('ten',1,4,4);
INSERT INTO "words" VALUES('teodric',1,2,2);
INSERT INTO "words" VALUES('than',1,1,1);
INSERT INTO "words" VALUES('thanks',1,1,1);
INSERT INTO "words" VALUES('that',1,1,1);
INSERT INTO "words" VALUES('the',1,1,1);
INSERT INTO "words" VALUES('their',1,1,1);
INSERT INTO "words" VALUES('they',1,1,1);
INSERT INTO "words" VALUES('third',1,1,1);
INSERT INTO "words" VALUES('thirteen',1,1,1);
INSERT INTO "words" VALUES('thirty',1,2,2);
INSERT INTO "words" VALUES('this',1,1,1);
INSERT INTO "words" VALUES('thought',1,3,3);
INSERT INTO "words" VALUES('thousand',1,1,1);
INSERT INTO "words" VALUES('three',1,1,1);
INSERT INTO "words" VALUES('through',1,3,3);
INSERT INTO "words" VALUES('ticket',1,1,1);
INSERT INTO "words" VALUES('tide',1,3,3);
INSERT INTO "words" VALUES('time',1,1,1);
INSERT INTO "words" VALUES('times',1,3,3);
INSERT INTO "words" VALUES('tired',1,1,1);
INSERT INTO "words" VALUES('to',1,1,1);
INSERT INTO "words" VALUES('told',1,1,1);
INSERT INTO "words" VALUES('tolliver',1,4,4);
INSERT INTO "words" VALUES('tonight',1,3,3);
INSERT INTO "words" VALUES('tonnes',1,3,3);
INSERT INTO "words" VALUES('town',1,1,1);
INSERT INTO "words" VALUES('trained',1,3,3);
INSERT INTO "words" VALUES('trains',1,3,3);
INSERT INTO "words" VALUES('twelve',1,2,2);
INSERT INTO "words" VALUES('twenty',1,2,2);
INSERT INTO "words" VALUES('twice',1,1,1);
INSERT INTO "words" VALUES('two',1,1,1);
INSERT INTO "words" VALUES('up',1,1,1);
INSERT INTO "words" VALUES('us',1,1,1);
INSERT INTO "words" VALUES('usual',1,2,2);
INSERT INTO "words" VALUES('very',1,3,3);
INSERT INTO "words" VALUES('voltamarra',1,4,4);
INSERT INTO "words" VALUES('vontremaine',1,3,3);
INSERT INTO "words" VALUES('vote',1,1,1);
INSERT INTO "words" VALUES('wait',1,1,1);
INSERT INTO "words" VALUES('wall',1,1,1);
INSERT INTO "words" VALUES('warn',1,2,2);
INSERT INTO "words" VALUES('was',1,1,1);
INSERT INTO "words" VALUES('watch',1,3,3);
INSERT INTO "words" VALUES('watching',0,1,4);
INSERT INTO "words" VALUES('water',1,3,3);
INSERT INTO "words" VALUES('waves',1,3,3);
INSERT INTO "words" VALUES('way',1,2,2);
INSERT INTO "words" VALUES('weather',1,2,2);
INSERT INTO "words" VALUES('week',1,1,1);
INSERT INTO "words" VALUES('were',1,1,1);
INSERT INTO "words" VALUES('west',1,1,1);
INSERT INTO "words" VALUES('which',1,1,1);
INSERT INTO "words" VALUES('who',1,1,1);
INSERT INTO "words" VALUES('why',1,2,2);
INSERT INTO "words" VALUES('will',1,1,1);
INSERT INTO "words" VALUES('winds',1,1,1);
INSERT INTO "words" VALUES('wins',1,2,2);
INSERT INTO "words" VALUES('winter',1,1,1);
INSERT INTO "words" VALUES('with',1,1,1);
INSERT INTO "words" VALUES('won',1,2,2);
INSERT INTO "words" VALUES('wooden',1,3,3);
INSERT INTO "words" VALUES('work',1,1,1);
INSERT INTO "words" VALUES('would',1,1,1);
INSERT INTO "words" VALUES('wreck',1,3,3);
INSERT INTO "words" VALUES('year',1,1,1);
INSERT INTO "words" VALUES('years',1,2,2);
INSERT INTO "words" VALUES('ysmerelle',1,2,2);
INSERT INTO "words" VALUES('zandrovic',1,4,4);
INSERT INTO "words" VALUES('zephyrault',1,4,4);
CREATE INDEX ix_story_keys_story_id ON story_keys (story_id);
CREATE INDEX ix_versions_shown_from ON versions (shown_from);
CREATE INDEX ix_versions_story_id ON versions (story_id);
COMMIT;
