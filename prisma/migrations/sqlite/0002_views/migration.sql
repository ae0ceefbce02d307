-- The views that BI tools read. Their names and columns are public: see docs/bi.md.
-- A view ending in _history has every version, and its namesake only the latest of each dataset.

CREATE VIEW bi_datasets_history AS
SELECT d.name AS dataset, d.version, d.kind, d.summary, d.created_at
FROM datasets d;

CREATE VIEW bi_regions_history AS
SELECT d.name AS dataset, d.version, r.position, r.code AS region_code, r.name AS region_name,
    r.parent_code, parent.name AS parent_name
FROM regions r
JOIN datasets d ON d.id = r.dataset_id
LEFT JOIN regions parent ON parent.dataset_id = r.dataset_id AND parent.code = r.parent_code;

CREATE VIEW bi_sectors_history AS
SELECT d.name AS dataset, d.version, s.position, s.code AS sector_code, s.name AS sector_name
FROM sectors s
JOIN datasets d ON d.id = s.dataset_id;

CREATE VIEW bi_multipliers_history AS
SELECT d.name AS dataset, d.version, ms.variable, ms.closure, m.position,
    m.region_code, r.name AS region_name, m.sector_code, s.name AS sector_name, m.unit,
    m.initial, m.direct, m.indirect, m.induced, m.total, m.local, m.spillover, m.ratio
FROM multiplier_sets ms
JOIN datasets d ON d.id = ms.dataset_id
JOIN multipliers m ON m.set_id = ms.id
LEFT JOIN regions r ON r.dataset_id = ms.dataset_id AND r.code = m.region_code
LEFT JOIN sectors s ON s.dataset_id = ms.dataset_id AND s.code = m.sector_code;

CREATE VIEW bi_series_history AS
SELECT d.name AS dataset, d.version, s.position, s.key AS series_key, s.name AS series_name,
    s.frequency, s.unit, s.region_code, r.name AS region_name
FROM series s
JOIN datasets d ON d.id = s.dataset_id
LEFT JOIN regions r ON r.dataset_id = s.dataset_id AND r.code = s.region_code;

CREATE VIEW bi_observations_history AS
SELECT d.name AS dataset, d.version, s.key AS series_key, s.name AS series_name,
    s.frequency, s.unit, s.region_code, r.name AS region_name,
    o.period, o.date, o.value
FROM series s
JOIN datasets d ON d.id = s.dataset_id
JOIN observations o ON o.series_id = s.id
LEFT JOIN regions r ON r.dataset_id = s.dataset_id AND r.code = s.region_code;

CREATE VIEW bi_datasets AS
SELECT * FROM bi_datasets_history
WHERE (dataset, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name);

CREATE VIEW bi_regions AS
SELECT * FROM bi_regions_history
WHERE (dataset, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name);

CREATE VIEW bi_sectors AS
SELECT * FROM bi_sectors_history
WHERE (dataset, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name);

CREATE VIEW bi_multipliers AS
SELECT * FROM bi_multipliers_history
WHERE (dataset, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name);

CREATE VIEW bi_series AS
SELECT * FROM bi_series_history
WHERE (dataset, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name);

CREATE VIEW bi_observations AS
SELECT * FROM bi_observations_history
WHERE (dataset, version) IN (SELECT name, MAX(version) FROM datasets GROUP BY name);
