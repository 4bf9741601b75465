"""The commonest words of some languages: enough to tell them apart."""

_WORDS = {
    "en": """the of and to a in that is for it on was with he she as at by from this be are have has
        had not but they we you i his her its their an or will would been were which who what when
        there said says about after more than if so our my your these those how why do does did can
        could up out over into all also no some now then while however both here let yes well""",
    "fr": """le la les de des du un une et est en que qui dans pour pas sur au aux ce cette ces il
        elle ils elles nous vous on je ne se sa son ses leur mais ou où avec par plus sont ont été
        a à y l' d' c' qu' n' s' j' l d c très comme tout fait être après depuis selon si""",
    "it": """il lo la i gli le di del della dei delle degli che e è un una per con non si da dal in
        nel nella al alla sono ha hanno più anche come ma su sul questo questa stato essere dopo
        tra ci l' dell' all' a se""",
    "es": """el la los las de del que y en un una es por con para no se su sus al lo como más pero
        ha han fue este esta son está entre sobre también según muy hay a ya desde""",
    "pt": """o a os as de do da dos das que e em um uma é por com para não se no na nos ao mais mas
        foi são como seu sua pelo pela também está já""",
    "de": """der die das und ist in den von zu mit sich des auf für im dem nicht ein eine als auch
        es an werden aus er hat dass sie nach wird bei einer um am sind noch wie einem über wir""",
    "nl": """de het een van en in is dat op te zijn voor met die niet aan er om ook als bij maar
        naar heeft hij ze wordt door uit nog worden dit""",
    "id": """yang dan di dengan untuk dari ini itu dalam tidak akan pada ke juga adalah oleh ada
        karena bisa sudah telah saya kami mereka tersebut sebagai atau kata lebih bahwa""",
    "sv": """och i att det som en på är av för med till den har de inte om ett men var jag från
        efter säger""",
    "da": """og i at det som en på er af av for med til den har de ikke om et men var jeg fra efter
        etter siger""",
    "pl": "i w z na się nie do że to jest o jak po od za przez dla ale oraz są był który które",
    "cs": "a v se na je že s z o do to i ve k pro ale jako po podle by jsou byl který které",
    "ro": "și şi de la în a cu pe că din un o nu este pentru mai care au fost sunt se să",
    "tr": "ve bir bu da de için ile olarak çok daha en olan gibi sonra kadar ise ama göre değil",
    "fi": "ja on ei että oli se hän mutta myös kun ovat mukaan tai jo niin kuin sekä ole",
    "hu": "a az és hogy nem is egy meg de volt már csak még van szerint el ki mint",
    "sw": "na ya wa kwa ni za katika la kuwa cha hiyo huo kama lakini baada hii yake amesema",
    "fil": "ang ng sa na mga at ay si ni para hindi ito kung siya nang mula niya din",
    "vi": "và của là có các được trong cho không với một những người đã này để khi đến",
}
COMMON = {language: frozenset(words.split()) for language, words in _WORDS.items()}
COMMON |= {"no": COMMON["da"], "nn": COMMON["da"], "ms": COMMON["id"]}
