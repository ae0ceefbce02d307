-- CreateTable
CREATE TABLE "datasets" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "kind_version" INTEGER NOT NULL,
    "summary" TEXT NOT NULL,
    "notes" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "created_at" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "deleted_datasets" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "release_date" TEXT NOT NULL,
    "deleted_at" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "dataset_chunks" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "bytes" BLOB NOT NULL,

    PRIMARY KEY ("dataset_id", "position"),
    CONSTRAINT "dataset_chunks_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "regions" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "parent_code" TEXT,
    "aliases" TEXT,

    PRIMARY KEY ("dataset_id", "position"),
    CONSTRAINT "regions_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "sectors" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "aliases" TEXT,

    PRIMARY KEY ("dataset_id", "position"),
    CONSTRAINT "sectors_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "dataset_columns" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,

    PRIMARY KEY ("dataset_id", "position"),
    CONSTRAINT "dataset_columns_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "series" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "frequency" TEXT NOT NULL,
    "unit" TEXT,
    "region_code" TEXT,
    CONSTRAINT "series_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "observations" (
    "series_id" INTEGER NOT NULL,
    "date" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "value" REAL,

    PRIMARY KEY ("series_id", "date"),
    CONSTRAINT "observations_series_id_fkey" FOREIGN KEY ("series_id") REFERENCES "series" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "multiplier_sets" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "dataset_id" TEXT NOT NULL,
    "variable" TEXT NOT NULL,
    "closure" TEXT NOT NULL,
    "computed_by" TEXT NOT NULL,
    CONSTRAINT "multiplier_sets_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "multipliers" (
    "set_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "region_code" TEXT NOT NULL,
    "sector_code" TEXT NOT NULL,
    "unit" TEXT NOT NULL,
    "initial" REAL NOT NULL,
    "direct" REAL NOT NULL,
    "indirect" REAL NOT NULL,
    "induced" REAL NOT NULL,
    "total" REAL NOT NULL,
    "local" REAL,
    "spillover" REAL,
    "ratio" REAL,

    PRIMARY KEY ("set_id", "position"),
    CONSTRAINT "multipliers_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "multiplier_sets" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "runs" (
    "sequence" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "id" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "progress" REAL NOT NULL,
    "step" TEXT,
    "save_as" TEXT,
    "saved_as" TEXT,
    "created_at" DATETIME NOT NULL,
    "started_at" DATETIME,
    "finished_at" DATETIME,
    "beat_at" DATETIME NOT NULL,
    "error" TEXT,
    "input" TEXT NOT NULL,
    "job" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "worker" TEXT
);

-- CreateTable
CREATE TABLE "run_result_chunks" (
    "run_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "bytes" BLOB NOT NULL,

    PRIMARY KEY ("run_id", "position"),
    CONSTRAINT "run_result_chunks_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "run_file_chunks" (
    "run_id" TEXT NOT NULL,
    "file" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BLOB NOT NULL,

    PRIMARY KEY ("run_id", "file", "position"),
    CONSTRAINT "run_file_chunks_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "api_keys" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "role" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "created_at" DATETIME NOT NULL,
    "revoked_at" DATETIME
);

-- CreateTable
CREATE TABLE "settings" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "feeds" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "description" TEXT,
    "query" TEXT NOT NULL,
    "variables" TEXT NOT NULL,
    "rows_path" TEXT NOT NULL
);

-- CreateIndex
CREATE UNIQUE INDEX "datasets_name_version_key" ON "datasets"("name", "version");

-- CreateIndex
CREATE UNIQUE INDEX "deleted_datasets_name_version_key" ON "deleted_datasets"("name", "version");

-- CreateIndex
CREATE UNIQUE INDEX "regions_dataset_id_code_key" ON "regions"("dataset_id", "code");

-- CreateIndex
CREATE UNIQUE INDEX "sectors_dataset_id_code_key" ON "sectors"("dataset_id", "code");

-- CreateIndex
CREATE UNIQUE INDEX "series_dataset_id_position_key" ON "series"("dataset_id", "position");

-- CreateIndex
CREATE UNIQUE INDEX "series_dataset_id_key_key" ON "series"("dataset_id", "key");

-- CreateIndex
CREATE UNIQUE INDEX "multiplier_sets_dataset_id_variable_closure_computed_by_key" ON "multiplier_sets"("dataset_id", "variable", "closure", "computed_by");

-- CreateIndex
CREATE UNIQUE INDEX "runs_id_key" ON "runs"("id");

-- CreateIndex
CREATE INDEX "runs_status_sequence_idx" ON "runs"("status", "sequence");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");
