-- CreateEnum
CREATE TYPE "RenderStatus" AS ENUM ('queued', 'running', 'done', 'failed', 'cancelled');

-- CreateTable
CREATE TABLE "Render" (
    "id" TEXT NOT NULL,
    "projectId" TEXT NOT NULL,
    "requestedBy" TEXT NOT NULL,
    "cacheKey" TEXT,
    "options" JSON NOT NULL,
    "reel" JSON NOT NULL,
    "isThumbnail" BOOLEAN NOT NULL,
    "status" "RenderStatus" NOT NULL DEFAULT 'queued',
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "outcome" JSON,
    "shareSecret" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Render_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RenderInput" (
    "renderId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "hash" TEXT,
    "updates" BYTEA[],

    CONSTRAINT "RenderInput_pkey" PRIMARY KEY ("renderId","path")
);

-- CreateTable
CREATE TABLE "RenderChunk" (
    "renderId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "RenderChunk_pkey" PRIMARY KEY ("renderId","position")
);

-- CreateIndex
CREATE UNIQUE INDEX "Render_shareSecret_key" ON "Render"("shareSecret");

-- CreateIndex
CREATE INDEX "Render_expiresAt_idx" ON "Render"("expiresAt");

-- CreateIndex
CREATE UNIQUE INDEX "Render_projectId_cacheKey_key" ON "Render"("projectId", "cacheKey");

-- AddForeignKey
ALTER TABLE "Render" ADD CONSTRAINT "Render_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RenderInput" ADD CONSTRAINT "RenderInput_renderId_fkey" FOREIGN KEY ("renderId") REFERENCES "Render"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RenderChunk" ADD CONSTRAINT "RenderChunk_renderId_fkey" FOREIGN KEY ("renderId") REFERENCES "Render"("id") ON DELETE CASCADE ON UPDATE CASCADE;
