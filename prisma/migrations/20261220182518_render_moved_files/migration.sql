-- AlterTable
ALTER TABLE "Render" ADD COLUMN     "movedFiles" JSON NOT NULL DEFAULT '{}';
