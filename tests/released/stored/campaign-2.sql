BEGIN TRANSACTION;
CREATE TABLE causes (cause TEXT, key INTEGER, allowed INTEGER, PRIMARY KEY (cause, key));
INSERT INTO "causes" VALUES('KeyError at mine.py:6',1328120012827850668,0);
CREATE TABLE cells (cell TEXT PRIMARY KEY);
INSERT INTO "cells" VALUES('P2: [0] [0,M]^1 -> empty');
INSERT INTO "cells" VALUES('P3: [0,M]^1 [0,M]^1 [0,M]^1 -> [1]');
INSERT INTO "cells" VALUES('P2: [0,M]^1 [0,M]^1 -> [0,M]^1');
CREATE TABLE components (key INTEGER PRIMARY KEY, shape TEXT, edges INTEGER, sparse6 TEXT);
CREATE TABLE findings (example INTEGER, kind TEXT, finding TEXT, settled INTEGER, cause TEXT,
        UNIQUE (example, kind));
INSERT INTO "findings" VALUES(1,'crash','{"sparse6": ":Cd`V", "kind": "crash", "detail": "KeyError: 4", "wrong": "subject", "rectilinear": false, "judge": "CP-SAT, on a subgraph", "cause": "KeyError at mine.py:6", "traceback": "Traceback (most recent call last):\n  File \"mine.py\", line 6, in test\n    return rectsp.is_rectilinear_planar(G) or {}[len(G)]\n                                              ~~^^^^^^^^\nKeyError: 4", "repeats": true}',1,'KeyError at mine.py:6');
CREATE TABLE graphs (key INTEGER PRIMARY KEY, verdict INTEGER, undecided INTEGER,
        failed INTEGER, vertices INTEGER, chains INTEGER, class TEXT, family TEXT, solver REAL,
        checked INTEGER);
INSERT INTO "graphs" VALUES(-9070923510204758422,0,0,0,7,4,'independent-parallel','plain',NULL,8192);
INSERT INTO "graphs" VALUES(-5475690328524381366,1,0,0,6,1,'independent-parallel','plain',NULL,1);
INSERT INTO "graphs" VALUES(-4614717219840881109,1,0,0,10,4,'independent-parallel','boundary',NULL,1);
INSERT INTO "graphs" VALUES(-4094748826601882377,1,0,0,5,1,'independent-parallel','plain',NULL,8192);
INSERT INTO "graphs" VALUES(-3080584344629036299,1,0,0,9,3,'independent-parallel','plain',NULL,8192);
INSERT INTO "graphs" VALUES(-2556375991884365180,1,0,0,4,1,'independent-parallel','plain',NULL,1);
INSERT INTO "graphs" VALUES(1328120012827850668,0,0,1,4,3,'independent-parallel','plain',NULL,1);
INSERT INTO "graphs" VALUES(3779072073604199647,0,0,0,5,3,'independent-parallel','plain',NULL,8192);
INSERT INTO "graphs" VALUES(7512339753187776097,1,0,0,10,3,'independent-parallel','plain',NULL,1);
INSERT INTO "graphs" VALUES(8650526928263412694,0,0,0,9,4,'independent-parallel','plain',NULL,8192);
CREATE TABLE once (property TEXT PRIMARY KEY, count INTEGER);
CREATE TABLE run (settings TEXT, done INTEGER, seconds REAL);
INSERT INTO "run" VALUES('{"source": {"seed": 0, "graph_class": "independent-parallel", "max_vertices": 500, "mix": "screen", "simple": true}, "subject": {"function": "mine:test", "command": null, "timeout": 3.0, "streams": true, "startup": 0.0, "answer": "verdict", "allow_bends": false, "digest": "2ff88e60e66ffd1e"}, "examples": 12, "time": null, "versions": {"python": "3.11.7", "rectsp": "0.1.0", "hypothesis": "6.177.1", "networkx": "3.6.1", "numba": "0.68.1", "ortools": "9.15.6755", "generators": "2"}, "date": "2026-12-20 06:48 UTC", "machine": "AMD EPYC, 2 cores, Linux x86_64", "rectsp_digest": "74ee3a75ede40a65", "notes": [], "abandoned": null}',12,7.43082975100014664349e+00);
COMMIT;
PRAGMA user_version = 2;
