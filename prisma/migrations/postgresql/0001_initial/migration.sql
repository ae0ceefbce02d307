-- CreateTable
CREATE TABLE "datasets" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "kind_version" INTEGER NOT NULL,
    "summary" TEXT NOT NULL,
    "notes" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "datasets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deleted_datasets" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "release_date" TEXT NOT NULL,
    "deleted_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "deleted_datasets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "dataset_chunks" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "dataset_chunks_pkey" PRIMARY KEY ("dataset_id","position")
);

-- CreateTable
CREATE TABLE "regions" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "parent_code" TEXT,
    "aliases" TEXT,

    CONSTRAINT "regions_pkey" PRIMARY KEY ("dataset_id","position")
);

-- CreateTable
CREATE TABLE "sectors" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "aliases" TEXT,

    CONSTRAINT "sectors_pkey" PRIMARY KEY ("dataset_id","position")
);

-- CreateTable
CREATE TABLE "dataset_columns" (
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,

    CONSTRAINT "dataset_columns_pkey" PRIMARY KEY ("dataset_id","position")
);

-- CreateTable
CREATE TABLE "series" (
    "id" SERIAL NOT NULL,
    "dataset_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "frequency" TEXT NOT NULL,
    "unit" TEXT,
    "region_code" TEXT,

    CONSTRAINT "series_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "observations" (
    "series_id" INTEGER NOT NULL,
    "date" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "value" DOUBLE PRECISION,

    CONSTRAINT "observations_pkey" PRIMARY KEY ("series_id","date")
);

-- CreateTable
CREATE TABLE "multiplier_sets" (
    "id" SERIAL NOT NULL,
    "dataset_id" TEXT NOT NULL,
    "variable" TEXT NOT NULL,
    "closure" TEXT NOT NULL,
    "computed_by" TEXT NOT NULL,

    CONSTRAINT "multiplier_sets_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "multipliers" (
    "set_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "region_code" TEXT NOT NULL,
    "sector_code" TEXT NOT NULL,
    "unit" TEXT NOT NULL,
    "initial" DOUBLE PRECISION NOT NULL,
    "direct" DOUBLE PRECISION NOT NULL,
    "indirect" DOUBLE PRECISION NOT NULL,
    "induced" DOUBLE PRECISION NOT NULL,
    "total" DOUBLE PRECISION NOT NULL,
    "local" DOUBLE PRECISION,
    "spillover" DOUBLE PRECISION,
    "ratio" DOUBLE PRECISION,

    CONSTRAINT "multipliers_pkey" PRIMARY KEY ("set_id","position")
);

-- CreateTable
CREATE TABLE "runs" (
    "sequence" SERIAL NOT NULL,
    "id" TEXT NOT NULL,
    "method" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "progress" DOUBLE PRECISION NOT NULL,
    "step" TEXT,
    "save_as" TEXT,
    "saved_as" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL,
    "started_at" TIMESTAMP(3),
    "finished_at" TIMESTAMP(3),
    "beat_at" TIMESTAMP(3) NOT NULL,
    "error" TEXT,
    "input" TEXT NOT NULL,
    "job" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "worker" TEXT,

    CONSTRAINT "runs_pkey" PRIMARY KEY ("sequence")
);

-- CreateTable
CREATE TABLE "run_result_chunks" (
    "run_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "checksum" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "run_result_chunks_pkey" PRIMARY KEY ("run_id","position")
);

-- CreateTable
CREATE TABLE "run_file_chunks" (
    "run_id" TEXT NOT NULL,
    "file" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "run_file_chunks_pkey" PRIMARY KEY ("run_id","file","position")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL,
    "revoked_at" TIMESTAMP(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "settings" (
    "key" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "settings_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "feeds" (
    "name" TEXT NOT NULL,
    "description" TEXT,
    "query" TEXT NOT NULL,
    "variables" TEXT NOT NULL,
    "rows_path" TEXT NOT NULL,

    CONSTRAINT "feeds_pkey" PRIMARY KEY ("name")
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

-- AddForeignKey
ALTER TABLE "dataset_chunks" ADD CONSTRAINT "dataset_chunks_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "regions" ADD CONSTRAINT "regions_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sectors" ADD CONSTRAINT "sectors_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "dataset_columns" ADD CONSTRAINT "dataset_columns_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "series" ADD CONSTRAINT "series_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "observations" ADD CONSTRAINT "observations_series_id_fkey" FOREIGN KEY ("series_id") REFERENCES "series"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "multiplier_sets" ADD CONSTRAINT "multiplier_sets_dataset_id_fkey" FOREIGN KEY ("dataset_id") REFERENCES "datasets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "multipliers" ADD CONSTRAINT "multipliers_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "multiplier_sets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_result_chunks" ADD CONSTRAINT "run_result_chunks_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_file_chunks" ADD CONSTRAINT "run_file_chunks_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;
