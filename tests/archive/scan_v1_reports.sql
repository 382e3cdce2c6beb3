PRAGMA application_id = 1380344683;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    source_id INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    member TEXT NOT NULL,
    sha256 TEXT,
    suffix TEXT,
    problem TEXT
);
INSERT INTO "entries" VALUES(1,1,'','ed965701556650500e432ce131ccbff15aeed5aa5bc6c3212eb170c72846e3f7','.txt',NULL);
INSERT INTO "entries" VALUES(2,2,'',NULL,NULL,'a damaged zip: File is not a zip file');
INSERT INTO "entries" VALUES(3,3,'','ae5e1d615439e7a92f7572b1f9af8673c3db299d1556def3feaff3cc9da2a76f','.txt',NULL);
INSERT INTO "entries" VALUES(4,4,'','c00ef24d064109fdf5f3f2fdfba8a23cbd8eae605af24e26d242f5ac48347842','.txt',NULL);
INSERT INTO "entries" VALUES(5,5,'','dbeb4c8daad30ab1a7adcb1e6164941d4b855e859f42516da71225a5e87e1e97','.txt',NULL);
INSERT INTO "entries" VALUES(6,6,'!/copy.txt','f79996a076fbc07388719482d6e5916033fc5d67a2943c2f11c3626693b7d56a','.txt',NULL);
INSERT INTO "entries" VALUES(7,7,'','f79996a076fbc07388719482d6e5916033fc5d67a2943c2f11c3626693b7d56a','.txt',NULL);
INSERT INTO "entries" VALUES(8,8,'','a95aebebfe6276409cab40663865191dc8f3ff67632930f4d2908673b23aee5a','.txt',NULL);
CREATE TABLE meta (name TEXT PRIMARY KEY, value NOT NULL);
INSERT INTO "meta" VALUES('salt',X'CF3AE43FDFA6E368E451EF148662FF67');
CREATE TABLE profiles (
    id INTEGER PRIMARY KEY,
    version TEXT NOT NULL,
    settings TEXT NOT NULL,
    UNIQUE (version, settings)
);
INSERT INTO "profiles" VALUES(1,'0.1.0','{"ocr": false}');
CREATE TABLE result_assessments (
    result_id INTEGER NOT NULL REFERENCES results ON DELETE CASCADE,
    position INTEGER NOT NULL,
    transmitter TEXT NOT NULL,
    method TEXT NOT NULL,
    frequency_mhz REAL,
    power_dbm REAL,
    gain_dbi REAL,
    distance_mm REAL,
    ratio REAL NOT NULL,
    passes INTEGER NOT NULL,
    exemption INTEGER NOT NULL,
    PRIMARY KEY (result_id, position)
);
INSERT INTO "result_assessments" VALUES(1,0,'Link','fcc-mpe',5800.0,30.0,10.0,282.1,9.99963075660802225286e-01,1,0);
INSERT INTO "result_assessments" VALUES(3,0,'Wi-Fi','fcc-mpe',2412.0,20.0,3.0,200.0,0.0396944825240344,1,0);
INSERT INTO "result_assessments" VALUES(3,1,'LoRa','fcc-mpe',915.0,14.0,2.0,200.0,1.29837549331797818402e-02,1,0);
INSERT INTO "result_assessments" VALUES(4,0,'Wi-Fi','fcc-mpe',2412.0,20.0,3.0,200.0,0.0396944825240344,1,0);
INSERT INTO "result_assessments" VALUES(4,1,'LoRa','fcc-mpe',915.0,14.0,2.0,200.0,1.29837549331797818402e-02,1,0);
INSERT INTO "result_assessments" VALUES(5,0,'Wi-Fi','fcc-mpe',2412.0,20.0,3.0,200.0,0.0396944825240344,1,0);
INSERT INTO "result_assessments" VALUES(6,0,'RFID','fcc-mpe',915.0,33.0,6.0,200.0,2.59059969249648958111e+00,0,0);
CREATE TABLE result_findings (
    result_id INTEGER NOT NULL REFERENCES results ON DELETE CASCADE,
    position INTEGER NOT NULL,
    code TEXT NOT NULL,
    name TEXT NOT NULL,
    severity TEXT NOT NULL,
    message TEXT NOT NULL,
    understates INTEGER,
    verdict_moves INTEGER NOT NULL,
    places INTEGER NOT NULL,
    page INTEGER,
    line INTEGER,
    stated TEXT,
    expected TEXT,
    clause TEXT NOT NULL,
    correction TEXT NOT NULL,
    PRIMARY KEY (result_id, position)
);
INSERT INTO "result_findings" VALUES(3,0,'RF209','missing-simultaneous','note','The report has several radios and does not say whether they transmit together. If they do, LoRa + Wi-Fi add up to 0.05268, against a limit of 1.',NULL,0,2,NULL,5,'915 MHz','','KDB 447498 D01 7.2','Please state whether the radios can transmit together and, if they can, add their sum.');
INSERT INTO "result_findings" VALUES(4,0,'RF209','missing-simultaneous','note','The report has several radios and does not say whether they transmit together. If they do, LoRa + Wi-Fi add up to 0.05268, against a limit of 1.',NULL,0,2,NULL,5,'915 MHz','','KDB 447498 D01 7.2','Please state whether the radios can transmit together and, if they can, add their sum.');
INSERT INTO "result_findings" VALUES(5,0,'RF102','miscalculated','error','The power density of Wi-Fi is stated as 0.0697 mW/cm² and should be 0.0397 mW/cm².',0,0,1,NULL,6,'0.0697 mW/cm²','0.0397 mW/cm²','OET Bulletin 65, equation 4','Please correct the power density, and each figure that is worked from it.');
INSERT INTO "result_findings" VALUES(6,0,'RF201','wrong-verdict','error','The report concludes that the device passes, but it is over the limit: RFID is at 259% of its limit, 4.13 dB over. It would pass at 32.2 cm or more, or with a gain of at most 1.8 dBi.',1,1,1,NULL,4,'1.5803 mW/cm²','','47 CFR 1.1310 Table 1 (general population)','Please correct the conclusion, and show how the device meets the limit.');
CREATE TABLE result_json (
    result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    report TEXT NOT NULL
);
INSERT INTO "result_json" VALUES(1,'{"file":"report.txt","status":"clean","reason":"","kind":"calculation","fcc_id":"2ZZZZ-T4","ic_id":null,"product":null,"model":null,"lab":null,"issued":null,"outcome":"pass","stated_outcome":"pass","verdict":"Passes at 28.21 cm or more, where Link reaches its limit.","methods":["fcc-mpe"],"editions":["47 CFR (2020)"],"assessments":[{"transmitter":"Link","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":5800.0,"power_dbm":30.0,"gain_dbi":10.0,"distance_mm":282.1,"value":0.9999630756608022,"limit":1.0,"unit":"mW/cm2","ratio":0.9999630756608022,"stated_ratio":null,"passes":true,"exemption":false}],"checks":[{"page":null,"bbox":null,"line":4,"columns":[26,29],"id":"f4","transmitter":"Link","quantity":"limit","stated":"1.0","unit":"mW/cm2","recomputed":1.0,"status":"ok","formula":"1","inputs":[{"page":null,"bbox":null,"line":4,"columns":[9,13],"id":"f1","name":"frequency","stated":"5800","unit":"MHz","origin":"printed"}],"accepted":[1.0,1.0],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[32,37],"id":"f5","transmitter":"Link","quantity":"distance","stated":"28.21","unit":"cm","recomputed":28.209479177387816,"status":"ok","formula":"√(10^((30 dBm + 10 dBi) / 10) / (4π × 1.0 mW/cm²))","inputs":[{"page":null,"bbox":null,"line":4,"columns":[16,18],"id":"f2","name":"power","stated":"30","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[21,23],"id":"f3","name":"antenna gain","stated":"10","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[26,29],"id":"f4","name":"limit","stated":"1.0","unit":"mW/cm2","origin":"printed"}],"accepted":[28.209479177387816,28.209479177387816],"reason":"","diagnosis":"","understates":null,"clause":"OET Bulletin 65, equation 4","origin":"printed"}],"findings":[],"ignored":[],"gaps":[],"supplied":[],"assumed":[],"as_of":null,"sha256":"ed965701556650500e432ce131ccbff15aeed5aa5bc6c3212eb170c72846e3f7","version":"0.1.0"}');
INSERT INTO "result_json" VALUES(2,'{"file":"report.txt","status":"not-applicable","reason":"no RF exposure calculation was found in it","kind":"other","fcc_id":null,"ic_id":null,"product":null,"model":null,"lab":null,"issued":null,"outcome":"unknown","stated_outcome":"unknown","verdict":"","methods":[],"editions":[],"assessments":[],"checks":[],"findings":[],"ignored":[],"gaps":[],"supplied":[],"assumed":[],"as_of":null,"sha256":"ae5e1d615439e7a92f7572b1f9af8673c3db299d1556def3feaff3cc9da2a76f","version":"0.1.0"}');
INSERT INTO "result_json" VALUES(3,'{"file":"report.txt","status":"findings","reason":"","kind":"calculation","fcc_id":"2ZZZZ-T3","ic_id":null,"product":null,"model":null,"lab":null,"issued":null,"outcome":"pass","stated_outcome":"pass","verdict":"Passes: Wi-Fi is at 3.97% of its limit, the closest of any.","methods":["fcc-mpe"],"editions":["47 CFR (2020)"],"assessments":[{"transmitter":"Wi-Fi","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":2412.0,"power_dbm":20.0,"gain_dbi":3.0,"distance_mm":200.0,"value":0.0396944825240344,"limit":1.0,"unit":"mW/cm2","ratio":0.0396944825240344,"stated_ratio":0.0397,"passes":true,"exemption":false},{"transmitter":"LoRa","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":915.0,"power_dbm":14.0,"gain_dbi":2.0,"distance_mm":200.0,"value":0.007920090509239667,"limit":0.61,"unit":"mW/cm2","ratio":0.012983754933179782,"stated_ratio":0.01295081967213115,"passes":true,"exemption":false}],"checks":[{"page":null,"bbox":null,"line":4,"columns":[31,37],"id":"f5","transmitter":"Wi-Fi","quantity":"power_density","stated":"0.0397","unit":"mW/cm2","recomputed":0.0396944825240344,"status":"ok","formula":"10^((20 dBm + 3 dBi) / 10) / (4π × (20 cm)²)","inputs":[{"page":null,"bbox":null,"line":4,"columns":[17,19],"id":"f2","name":"power","stated":"20","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[22,23],"id":"f3","name":"antenna gain","stated":"3","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[26,28],"id":"f4","name":"distance","stated":"20","unit":"cm","origin":"printed"}],"accepted":[0.0396944825240344,0.0396944825240344],"reason":"","diagnosis":"","understates":null,"clause":"OET Bulletin 65, equation 4","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[40,43],"id":"f6","transmitter":"Wi-Fi","quantity":"limit","stated":"1.0","unit":"mW/cm2","recomputed":1.0,"status":"ok","formula":"1","inputs":[{"page":null,"bbox":null,"line":4,"columns":[10,14],"id":"f1","name":"frequency","stated":"2412","unit":"MHz","origin":"printed"}],"accepted":[1.0,1.0],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[29,35],"id":"f11","transmitter":"LoRa","quantity":"power_density","stated":"0.0079","unit":"mW/cm2","recomputed":0.007920090509239667,"status":"ok","formula":"10^((14 dBm + 2 dBi) / 10) / (4π × (20 cm)²)","inputs":[{"page":null,"bbox":null,"line":5,"columns":[15,17],"id":"f8","name":"power","stated":"14","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[20,21],"id":"f9","name":"antenna gain","stated":"2","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[24,26],"id":"f10","name":"distance","stated":"20","unit":"cm","origin":"printed"}],"accepted":[0.007920090509239667,0.007920090509239667],"reason":"","diagnosis":"","understates":null,"clause":"OET Bulletin 65, equation 4","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[38,42],"id":"f12","transmitter":"LoRa","quantity":"limit","stated":"0.61","unit":"mW/cm2","recomputed":0.61,"status":"ok","formula":"915 / 1500","inputs":[{"page":null,"bbox":null,"line":5,"columns":[9,12],"id":"f7","name":"frequency","stated":"915","unit":"MHz","origin":"printed"}],"accepted":[0.61,0.61],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"}],"findings":[{"code":"RF209","name":"missing-simultaneous","severity":"note","message":"The report has several radios and does not say whether they transmit together. If they do, LoRa + Wi-Fi add up to 0.05268, against a limit of 1.","clause":"KDB 447498 D01 7.2","correction":"Please state whether the radios can transmit together and, if they can, add their sum.","understates":null,"verdict_moves":false,"places":[{"page":null,"bbox":null,"line":5,"columns":[9,12],"check":"","transmitter":"LoRa","stated":"915 MHz","expected":"","working":""},{"page":null,"bbox":null,"line":4,"columns":[10,14],"check":"","transmitter":"Wi-Fi","stated":"2412 MHz","expected":"","working":""}]}],"ignored":[],"gaps":[],"supplied":[],"assumed":[],"as_of":null,"sha256":"c00ef24d064109fdf5f3f2fdfba8a23cbd8eae605af24e26d242f5ac48347842","version":"0.1.0"}');
INSERT INTO "result_json" VALUES(4,'{"file":"report.txt","status":"findings","reason":"","kind":"calculation","fcc_id":"2ZZZZ-T2","ic_id":null,"product":null,"model":null,"lab":null,"issued":null,"outcome":"pass","stated_outcome":"pass","verdict":"Passes: Wi-Fi is at 3.97% of its limit, the closest of any.","methods":["fcc-mpe"],"editions":["47 CFR (2020)"],"assessments":[{"transmitter":"Wi-Fi","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":2412.0,"power_dbm":20.0,"gain_dbi":3.0,"distance_mm":200.0,"value":0.0396944825240344,"limit":1.0,"unit":"mW/cm2","ratio":0.0396944825240344,"stated_ratio":0.0397,"passes":true,"exemption":false},{"transmitter":"LoRa","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":915.0,"power_dbm":14.0,"gain_dbi":2.0,"distance_mm":200.0,"value":0.007920090509239667,"limit":0.61,"unit":"mW/cm2","ratio":0.012983754933179782,"stated_ratio":0.01295081967213115,"passes":true,"exemption":false}],"checks":[{"page":null,"bbox":null,"line":4,"columns":[31,37],"id":"f5","transmitter":"Wi-Fi","quantity":"power_density","stated":"0.0397","unit":"mW/cm2","recomputed":0.0396944825240344,"status":"ok","formula":"10^((20 dBm + 3 dBi) / 10) / (4π × (20 cm)²)","inputs":[{"page":null,"bbox":null,"line":4,"columns":[17,19],"id":"f2","name":"power","stated":"20","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[22,23],"id":"f3","name":"antenna gain","stated":"3","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[26,28],"id":"f4","name":"distance","stated":"20","unit":"cm","origin":"printed"}],"accepted":[0.0396944825240344,0.0396944825240344],"reason":"","diagnosis":"","understates":null,"clause":"OET Bulletin 65, equation 4","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[40,43],"id":"f6","transmitter":"Wi-Fi","quantity":"limit","stated":"1.0","unit":"mW/cm2","recomputed":1.0,"status":"ok","formula":"1","inputs":[{"page":null,"bbox":null,"line":4,"columns":[10,14],"id":"f1","name":"frequency","stated":"2412","unit":"MHz","origin":"printed"}],"accepted":[1.0,1.0],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[29,35],"id":"f11","transmitter":"LoRa","quantity":"power_density","stated":"0.0079","unit":"mW/cm2","recomputed":0.007920090509239667,"status":"ok","formula":"10^((14 dBm + 2 dBi) / 10) / (4π × (20 cm)²)","inputs":[{"page":null,"bbox":null,"line":5,"columns":[15,17],"id":"f8","name":"power","stated":"14","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[20,21],"id":"f9","name":"antenna gain","stated":"2","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[24,26],"id":"f10","name":"distance","stated":"20","unit":"cm","origin":"printed"}],"accepted":[0.007920090509239667,0.007920090509239667],"reason":"","diagnosis":"","understates":null,"clause":"OET Bulletin 65, equation 4","origin":"printed"},{"page":null,"bbox":null,"line":5,"columns":[38,42],"id":"f12","transmitter":"LoRa","quantity":"limit","stated":"0.61","unit":"mW/cm2","recomputed":0.61,"status":"ok","formula":"915 / 1500","inputs":[{"page":null,"bbox":null,"line":5,"columns":[9,12],"id":"f7","name":"frequency","stated":"915","unit":"MHz","origin":"printed"}],"accepted":[0.61,0.61],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"}],"findings":[{"code":"RF209","name":"missing-simultaneous","severity":"note","message":"The report has several radios and does not say whether they transmit together. If they do, LoRa + Wi-Fi add up to 0.05268, against a limit of 1.","clause":"KDB 447498 D01 7.2","correction":"Please state whether the radios can transmit together and, if they can, add their sum.","understates":null,"verdict_moves":false,"places":[{"page":null,"bbox":null,"line":5,"columns":[9,12],"check":"","transmitter":"LoRa","stated":"915 MHz","expected":"","working":""},{"page":null,"bbox":null,"line":4,"columns":[10,14],"check":"","transmitter":"Wi-Fi","stated":"2412 MHz","expected":"","working":""}]}],"ignored":[],"gaps":[],"supplied":[],"assumed":[],"as_of":null,"sha256":"dbeb4c8daad30ab1a7adcb1e6164941d4b855e859f42516da71225a5e87e1e97","version":"0.1.0"}');
INSERT INTO "result_json" VALUES(5,'{"file":"report.txt","status":"findings","reason":"","kind":"calculation","fcc_id":"2ZZZZ-T1","ic_id":null,"product":null,"model":null,"lab":"Prüflabor Süd GmbH","issued":"2021-03-04","outcome":"pass","stated_outcome":"pass","verdict":"Passes: Wi-Fi is at 3.97% of its limit.","methods":["fcc-mpe"],"editions":["47 CFR (2020)"],"assessments":[{"transmitter":"Wi-Fi","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":2412.0,"power_dbm":20.0,"gain_dbi":3.0,"distance_mm":200.0,"value":0.0396944825240344,"limit":1.0,"unit":"mW/cm2","ratio":0.0396944825240344,"stated_ratio":0.0697,"passes":true,"exemption":false}],"checks":[{"page":null,"bbox":null,"line":6,"columns":[31,37],"id":"f5","transmitter":"Wi-Fi","quantity":"power_density","stated":"0.0697","unit":"mW/cm2","recomputed":0.0396944825240344,"status":"mismatch","formula":"10^((20 dBm + 3 dBi) / 10) / (4π × (20 cm)²)","inputs":[{"page":null,"bbox":null,"line":6,"columns":[17,19],"id":"f2","name":"power","stated":"20","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":6,"columns":[22,23],"id":"f3","name":"antenna gain","stated":"3","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":6,"columns":[26,28],"id":"f4","name":"distance","stated":"20","unit":"cm","origin":"printed"}],"accepted":[0.0396944825240344,0.0396944825240344],"reason":"","diagnosis":"","understates":false,"clause":"OET Bulletin 65, equation 4","origin":"printed"},{"page":null,"bbox":null,"line":6,"columns":[40,43],"id":"f6","transmitter":"Wi-Fi","quantity":"limit","stated":"1.0","unit":"mW/cm2","recomputed":1.0,"status":"ok","formula":"1","inputs":[{"page":null,"bbox":null,"line":6,"columns":[10,14],"id":"f1","name":"frequency","stated":"2412","unit":"MHz","origin":"printed"}],"accepted":[1.0,1.0],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"}],"findings":[{"code":"RF102","name":"miscalculated","severity":"error","message":"The power density of Wi-Fi is stated as 0.0697 mW/cm² and should be 0.0397 mW/cm².","clause":"OET Bulletin 65, equation 4","correction":"Please correct the power density, and each figure that is worked from it.","understates":false,"verdict_moves":false,"places":[{"page":null,"bbox":null,"line":6,"columns":[31,37],"check":"f5","transmitter":"Wi-Fi","stated":"0.0697 mW/cm²","expected":"0.0397 mW/cm²","working":"10^((20 dBm + 3 dBi) / 10) / (4π × (20 cm)²) = 0.0397 mW/cm²"}]}],"ignored":[],"gaps":[],"supplied":[],"assumed":[],"as_of":null,"sha256":"f79996a076fbc07388719482d6e5916033fc5d67a2943c2f11c3626693b7d56a","version":"0.1.0"}');
INSERT INTO "result_json" VALUES(6,'{"file":"report.txt","status":"findings","reason":"","kind":"calculation","fcc_id":"2ZZZZ-T1","ic_id":null,"product":null,"model":null,"lab":null,"issued":null,"outcome":"fail","stated_outcome":"pass","verdict":"Over the limit. RFID is at 259% of its limit.","methods":["fcc-mpe"],"editions":["47 CFR (2020)"],"assessments":[{"transmitter":"RFID","method":"fcc-mpe","clause":"47 CFR 1.1310 Table 1 (general population)","frequency_mhz":915.0,"power_dbm":33.0,"gain_dbi":6.0,"distance_mm":200.0,"value":1.5802658124228586,"limit":0.61,"unit":"mW/cm2","ratio":2.5905996924964896,"stated_ratio":2.590655737704918,"passes":false,"exemption":false}],"checks":[{"page":null,"bbox":null,"line":4,"columns":[29,35],"id":"f5","transmitter":"RFID","quantity":"power_density","stated":"1.5803","unit":"mW/cm2","recomputed":1.5802658124228586,"status":"ok","formula":"10^((33 dBm + 6 dBi) / 10) / (4π × (20 cm)²)","inputs":[{"page":null,"bbox":null,"line":4,"columns":[15,17],"id":"f2","name":"power","stated":"33","unit":"dBm","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[20,21],"id":"f3","name":"antenna gain","stated":"6","unit":"dBi","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[24,26],"id":"f4","name":"distance","stated":"20","unit":"cm","origin":"printed"}],"accepted":[1.5802658124228586,1.5802658124228586],"reason":"","diagnosis":"","understates":null,"clause":"OET Bulletin 65, equation 4","origin":"printed"},{"page":null,"bbox":null,"line":4,"columns":[38,42],"id":"f6","transmitter":"RFID","quantity":"limit","stated":"0.61","unit":"mW/cm2","recomputed":0.61,"status":"ok","formula":"915 / 1500","inputs":[{"page":null,"bbox":null,"line":4,"columns":[9,12],"id":"f1","name":"frequency","stated":"915","unit":"MHz","origin":"printed"}],"accepted":[0.61,0.61],"reason":"","diagnosis":"","understates":null,"clause":"47 CFR 1.1310 Table 1 (general population)","origin":"printed"}],"findings":[{"code":"RF201","name":"wrong-verdict","severity":"error","message":"The report concludes that the device passes, but it is over the limit: RFID is at 259% of its limit, 4.13 dB over. It would pass at 32.2 cm or more, or with a gain of at most 1.8 dBi.","clause":"47 CFR 1.1310 Table 1 (general population)","correction":"Please correct the conclusion, and show how the device meets the limit.","understates":true,"verdict_moves":true,"places":[{"page":null,"bbox":null,"line":4,"columns":[29,35],"check":"f5","transmitter":"RFID","stated":"1.5803 mW/cm²","expected":"","working":"1.58 mW/cm² against 0.61 mW/cm² at 915 MHz"}]}],"ignored":[],"gaps":[],"supplied":[],"assumed":[],"as_of":null,"sha256":"a95aebebfe6276409cab40663865191dc8f3ff67632930f4d2908673b23aee5a","version":"0.1.0"}');
CREATE TABLE results (
    id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL,
    suffix TEXT NOT NULL,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    failed_under TEXT,
    status TEXT NOT NULL,
    reason TEXT NOT NULL,
    kind TEXT,
    fcc_id TEXT,
    fcc_key TEXT,
    ic_id TEXT,
    product TEXT,
    model TEXT,
    lab TEXT,
    issued TEXT,
    outcome TEXT NOT NULL,
    stated_outcome TEXT NOT NULL,
    missed TEXT,
    worst_ratio REAL,
    errors INTEGER NOT NULL,
    warnings INTEGER NOT NULL,
    notes INTEGER NOT NULL,
    ignored INTEGER NOT NULL,
    figures INTEGER NOT NULL,
    unverified INTEGER NOT NULL,
    gaps INTEGER NOT NULL,
    rules TEXT NOT NULL,
    methods TEXT NOT NULL,
    verdict TEXT NOT NULL,
    table_hash TEXT,
    table_numbers INTEGER NOT NULL,
    UNIQUE (sha256, suffix, profile_id)
);
INSERT INTO "results" VALUES(1,'ed965701556650500e432ce131ccbff15aeed5aa5bc6c3212eb170c72846e3f7','.txt',1,NULL,'clean','','calculation','2ZZZZ-T4','2ZZZZT4',NULL,NULL,NULL,NULL,NULL,'pass','pass',NULL,9.99963075660802225286e-01,0,0,0,0,2,0,0,'','fcc-mpe','Passes at 28.21 cm or more, where Link reaches its limit.',NULL,5);
INSERT INTO "results" VALUES(2,'ae5e1d615439e7a92f7572b1f9af8673c3db299d1556def3feaff3cc9da2a76f','.txt',1,NULL,'not-applicable','no RF exposure calculation was found in it','other',NULL,NULL,NULL,NULL,NULL,NULL,NULL,'unknown','unknown',NULL,NULL,0,0,0,0,0,0,0,'','','',NULL,0);
INSERT INTO "results" VALUES(3,'c00ef24d064109fdf5f3f2fdfba8a23cbd8eae605af24e26d242f5ac48347842','.txt',1,NULL,'findings','','calculation','2ZZZZ-T3','2ZZZZT3',NULL,NULL,NULL,NULL,NULL,'pass','pass',NULL,0.0396944825240344,0,0,1,0,4,0,0,'RF209','fcc-mpe','Passes: Wi-Fi is at 3.97% of its limit, the closest of any.','bbc8028d4ef4515e',10);
INSERT INTO "results" VALUES(4,'dbeb4c8daad30ab1a7adcb1e6164941d4b855e859f42516da71225a5e87e1e97','.txt',1,NULL,'findings','','calculation','2ZZZZ-T2','2ZZZZT2',NULL,NULL,NULL,NULL,NULL,'pass','pass',NULL,0.0396944825240344,0,0,1,0,4,0,0,'RF209','fcc-mpe','Passes: Wi-Fi is at 3.97% of its limit, the closest of any.','bbc8028d4ef4515e',10);
INSERT INTO "results" VALUES(5,'f79996a076fbc07388719482d6e5916033fc5d67a2943c2f11c3626693b7d56a','.txt',1,NULL,'findings','','calculation','2ZZZZ-T1','2ZZZZT1',NULL,NULL,NULL,'Prüflabor Süd GmbH','2021-03-04','pass','pass',NULL,0.0396944825240344,1,0,0,0,2,0,0,'RF102','fcc-mpe','Passes: Wi-Fi is at 3.97% of its limit.',NULL,5);
INSERT INTO "results" VALUES(6,'a95aebebfe6276409cab40663865191dc8f3ff67632930f4d2908673b23aee5a','.txt',1,NULL,'findings','','calculation','2ZZZZ-T1','2ZZZZT1',NULL,NULL,NULL,NULL,NULL,'fail','pass','limit',2.59059969249648958111e+00,1,0,0,0,2,0,0,'RF201','fcc-mpe','Over the limit. RFID is at 259% of its limit.','5d50a3f6dafefb14',6);
CREATE TABLE roots (key BLOB PRIMARY KEY, path TEXT NOT NULL, scan_id INTEGER NOT NULL REFERENCES scans);
INSERT INTO "roots" VALUES(X'2F617263686976652F6F6C64','old',1);
CREATE TABLE scans (
    id INTEGER PRIMARY KEY,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    started TEXT NOT NULL DEFAULT (datetime('now')),
    finished TEXT
);
INSERT INTO "scans" VALUES(1,1,'2026-12-24 23:20:48','2026-12-24 23:20:49');
CREATE TABLE sources (
    id INTEGER PRIMARY KEY,
    key BLOB NOT NULL UNIQUE,
    path TEXT NOT NULL,
    size INTEGER,
    stamp TEXT,
    profile_id INTEGER NOT NULL REFERENCES profiles,
    scan_id INTEGER NOT NULL REFERENCES scans
);
INSERT INTO "sources" VALUES(1,X'2F617263686976652F6F6C642F64697374616E63652E747874','old/distance.txt',223,'223:1000000000000000000:1798154441543530434',1,1);
INSERT INTO "sources" VALUES(2,X'2F617263686976652F6F6C642F6375742E7A6970','old/cut.zip',2,'2:1000000000000000000:1798154441543227152',1,1);
INSERT INTO "sources" VALUES(3,X'2F617263686976652F6F6C642F6C65747465722E747874','old/letter.txt',51,'51:1000000000000000000:1798154441543277347',1,1);
INSERT INTO "sources" VALUES(4,X'2F617263686976652F6F6C642F7365636F6E642E747874','old/second.txt',280,'280:1000000000000000000:1798154441543468041',1,1);
INSERT INTO "sources" VALUES(5,X'2F617263686976652F6F6C642F66697273742E747874','old/first.txt',280,'280:1000000000000000000:1798154441543394161',1,1);
INSERT INTO "sources" VALUES(6,X'2F617263686976652F6F6C642F323031392E7A6970','old/2019.zip',346,'346:1000000000000000000:1798154441543173462',1,1);
INSERT INTO "sources" VALUES(7,X'2F617263686976652F6F6C642F736C69702E747874','old/slip.txt',299,'299:1000000000000000000:1798154441543063107',1,1);
INSERT INTO "sources" VALUES(8,X'2F617263686976652F6F6C642F6F7665722E747874','old/over.txt',234,'234:1000000000000000000:1798154441543333210',1,1);
CREATE INDEX entries_by_source ON entries (source_id);
CREATE INDEX entries_by_content ON entries (sha256);
CREATE VIEW reports AS
SELECT
    e.id AS entry_id, r.id AS result_id, s.scan_id, s.path || e.member AS path,
    coalesce(r.status, 'unreadable') AS status, coalesce(r.reason, e.problem) AS reason,
    coalesce(r.outcome, 'unknown') AS outcome, coalesce(r.stated_outcome, 'unknown') AS stated_outcome,
    r.kind, r.fcc_id, r.fcc_key, r.ic_id, r.product, r.model, r.lab, r.issued, r.missed, r.worst_ratio,
    coalesce(r.errors, 0) AS errors, coalesce(r.warnings, 0) AS warnings, coalesce(r.notes, 0) AS notes,
    coalesce(r.ignored, 0) AS ignored, coalesce(r.figures, 0) AS figures,
    coalesce(r.unverified, 0) AS unverified, coalesce(r.gaps, 0) AS gaps,
    r.rules, r.methods, r.verdict, r.table_hash, r.table_numbers, e.sha256
FROM sources s
JOIN entries e ON e.source_id = s.id
LEFT JOIN results r ON r.sha256 = e.sha256 AND r.suffix = e.suffix AND r.profile_id = s.profile_id
WHERE r.id IS NOT NULL OR e.problem IS NOT NULL;
CREATE VIEW findings AS
SELECT r.entry_id, r.path, r.fcc_id, r.lab, r.issued, f.*
FROM reports r JOIN result_findings f USING (result_id);
CREATE VIEW assessments AS
SELECT r.entry_id, r.path, r.fcc_id, r.fcc_key, r.lab, r.issued, a.*
FROM reports r JOIN result_assessments a USING (result_id);
CREATE VIEW shared_tables AS
SELECT r.table_hash, r.table_numbers, shared.fcc_ids, r.fcc_id, r.lab, r.path, r.entry_id
FROM reports r
JOIN (
    SELECT table_hash, count(DISTINCT fcc_key) AS fcc_ids FROM reports
    WHERE table_hash IS NOT NULL GROUP BY table_hash HAVING fcc_ids > 1
) shared USING (table_hash)
WHERE r.fcc_key IS NOT NULL;
CREATE VIEW disagreements AS
WITH
repeated AS (
    SELECT fcc_key FROM reports WHERE fcc_key IS NOT NULL GROUP BY fcc_key HAVING count(DISTINCT result_id) > 1
),
rivals AS (
    SELECT entry_id, result_id, fcc_key, fcc_id, lab, path, outcome FROM reports WHERE fcc_key IN repeated
),
figures AS (
    SELECT r.*, lower(a.transmitter) || printf(' %.0f ', a.frequency_mhz) || a.method AS topic,
        a.transmitter || printf(' at %.0f MHz', a.frequency_mhz) AS label,
        max(a.power_dbm) AS power, max(a.gain_dbi) AS gain, min(a.distance_mm) AS distance
    FROM rivals r JOIN result_assessments a USING (result_id)
    WHERE a.frequency_mhz IS NOT NULL GROUP BY r.entry_id, topic
),
claims AS (
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'outcome' AS quantity, '' AS topic, '' AS label,
        outcome = 'pass' AS number, outcome AS value
    FROM rivals WHERE outcome <> 'unknown'
    UNION ALL
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'power', topic, label, power, printf('%.2f dBm', power)
    FROM figures WHERE power IS NOT NULL
    UNION ALL
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'gain', topic, label, gain, printf('%.2f dBi', gain)
    FROM figures WHERE gain IS NOT NULL
    UNION ALL
    SELECT entry_id, fcc_key, fcc_id, lab, path, 'distance', topic, label, distance, printf('%g mm', distance)
    FROM figures WHERE distance IS NOT NULL
)
SELECT fcc_key, quantity, transmitter, value, fcc_id, lab, path, entry_id
FROM (
    SELECT *, min(label) OVER same AS transmitter, max(number) OVER same - min(number) OVER same AS spread
    FROM claims WINDOW same AS (PARTITION BY fcc_key, quantity, topic)
)
WHERE spread > 0.1;
COMMIT;
