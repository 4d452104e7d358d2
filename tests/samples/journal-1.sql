-- A wastehawk-journal/1 with each kind of entry, as SQLite dumps it.
BEGIN TRANSACTION;
CREATE TABLE about (format TEXT NOT NULL, zone TEXT NOT NULL);
INSERT INTO "about" VALUES('wastehawk-journal/1','Europe/Berlin');
CREATE TABLE entries (
        id TEXT PRIMARY KEY, revision INTEGER NOT NULL, kind TEXT NOT NULL, at INTEGER NOT NULL,
        json TEXT NOT NULL
    );
INSERT INTO "entries" VALUES('6babfcb7630e87da1f388dbaddb1c562',1,'absence',1740977100,'{"kind":"absence","truck":"van-2","day":"2025-03-03","at":1740977100}');
INSERT INTO "entries" VALUES('5dff0f74d5977070a827ff72153d73fc',2,'plan',1740978000,'{"kind":"plan","day":"2025-03-03","number":1,"routes":[{"truck":"van-1","shift_start":1740979800,"depart":1740981600,"finish":1740987000,"stops":[{"place":"A","at":1740982080,"kg":{"glass":92.0}},{"place":"tip","at":1740985800,"kg":{"glass":92.0},"is_station":true}],"breaks":[[1740983400,1740985200]]}],"left":{"B":["paper"]},"at":1740978000}');
INSERT INTO "entries" VALUES('181196c6905bc92feaaa0a3e015df15a',2,'link',1740979800,'{"kind":"link","truck":"van-1","end":1741010400,"span":[1740956400,1741042740],"token":"not-a-real-token","at":1740979800}');
INSERT INTO "entries" VALUES('f5d6a592bc08a76d55f33e8a025b3719',3,'intervention',1740981600,'{"kind":"intervention","action":{"kind":"report_full","point":"C"},"at":1740981600}');
INSERT INTO "entries" VALUES('8cf067a36c51743ec194b16c1d22a4d4',3,'mark',1740982350,'{"kind":"mark","place":"A","stream":"glass","truck":"van-1","fill":0.75,"at":1740982350}');
INSERT INTO "entries" VALUES('0135d411e098ef881c97042f5df9ed38',3,'weighing',1740982380,'{"kind":"weighing","point":"A","kg":88.0,"stream":"glass","truck":"van-1","at":1740982380}');
INSERT INTO "entries" VALUES('66c8ef10b11772d94446539b37307cf0',3,'mark',1740983100,'{"kind":"mark","place":"C","truck":"van-1","status":"blocked","reason":"Auto davor, 车挡路","at":1740983100}');
INSERT INTO "entries" VALUES('85a3f250e1d56bc1f1fce1133a8463ac',3,'withdrawal',1740988800,'{"kind":"withdrawal","entry":"6babfcb7630e87da1f388dbaddb1c562","at":1740988800}');
CREATE TABLE levels (
        sensor INTEGER, at INTEGER, unit INTEGER, millionths INTEGER,
        PRIMARY KEY (sensor, at, unit, millionths)
    ) WITHOUT ROWID;
INSERT INTO "levels" VALUES(1,1740977100,0,900000);
INSERT INTO "levels" VALUES(2,1740977100,1,41500000);
INSERT INTO "levels" VALUES(3,1740977100,2,620000000);
CREATE TABLE revisions (number INTEGER PRIMARY KEY, first_at INTEGER NOT NULL);
INSERT INTO "revisions" VALUES(1,1740977100);
INSERT INTO "revisions" VALUES(2,1740977100);
INSERT INTO "revisions" VALUES(3,1740977100);
CREATE TABLE sensors (
        number INTEGER PRIMARY KEY, device TEXT NOT NULL, point TEXT NOT NULL,
        stream TEXT NOT NULL, container TEXT NOT NULL, UNIQUE (device, point, stream, container)
    );
INSERT INTO "sensors" VALUES(1,'','A','glass','');
INSERT INTO "sensors" VALUES(2,'','B','paper','B2');
INSERT INTO "sensors" VALUES(3,'24e124136c123456','','','');
CREATE TRIGGER no_update_of_about BEFORE update ON about BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_delete_of_about BEFORE delete ON about BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_update_of_revisions BEFORE update ON revisions BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_delete_of_revisions BEFORE delete ON revisions BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_update_of_entries BEFORE update ON entries BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_delete_of_entries BEFORE delete ON entries BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_update_of_sensors BEFORE update ON sensors BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_delete_of_sensors BEFORE delete ON sensors BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_update_of_levels BEFORE update ON levels BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE TRIGGER no_delete_of_levels BEFORE delete ON levels BEGIN SELECT RAISE(ABORT, 'A journal is only added to.'); END;
CREATE INDEX entries_by_time ON entries (kind, at);
CREATE INDEX entries_by_revision ON entries (revision);
COMMIT;
